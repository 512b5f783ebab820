import { posix } from 'node:path';
import picomatch from 'picomatch';
import { layoutOf } from './code-style.js';
import { type Settings, spellsOut, stringsOf, valueAt } from './config-object.js';
import type { Project } from './project.js';
import { ifReadable } from './step.js';
import type { TestLayout } from './test-layout.js';
import { compiles, readTsconfig } from './tsconfig.js';

const DEFAULT_TEST_MATCH = ['**/__tests__/**/*.[jt]s?(x)', '**/?(*.)+(spec|test).[jt]s?(x)'];
const LAYOUT_KEYS = ['rootDir', 'roots', 'testMatch', 'testRegex', 'testPathIgnorePatterns'];
/** ts-jest's `createDefaultPreset()` and its kin name no preset, and set only `transform`. */
export const TS_JEST_SPREAD = /^\.\.\.create(Default|JsWith)\w*Preset\(/;

export interface JestLayout extends TestLayout {
  rootDir: string;
}

/** Reads where Jest looks for tests. Without a config that can be read, it gives Jest's defaults. */
export function jestTestLayout(
  project: Project,
  entry: string,
  isTyped: boolean,
  source?: Settings,
): JestLayout {
  const setting = (key: string): string[] | undefined =>
    source && stringsOf(valueAt(source.file, source.config, key));
  const rootDir = project.own((setting('rootDir')?.[0] ?? '.').replace('<rootDir>', '.'));
  const inRoot = (path: string): string => posix.join(rootDir, path.replace('<rootDir>', '.'));
  const testRegex = setting('testRegex');
  const testMatch = (setting('testMatch') ?? DEFAULT_TEST_MATCH).map((glob) =>
    glob.replace(/<rootDir>.*/, inRoot),
  );
  const globs = testMatch.filter((glob) => !glob.startsWith('!'));
  const ignore = testMatch.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const matchesAny = (patterns: string[], path: string): boolean =>
    patterns.some((pattern) =>
      matches(pattern.replace('<rootDir>/', `^/${inRoot('.')}/`.replace('/./', '/')), `/${path}`),
    );

  const injectGlobals = source && valueAt(source.file, source.config, 'injectGlobals');
  const importsGlobals =
    project.dependsOn('@jest/globals') || (injectGlobals?.type === 'BooleanLiteral' && !injectGlobals.value);
  // Another preset may set the patterns, and another runner, such as ESLint's, runs no tests.
  const isPlain = !setting('runner') && /^$|ts-jest|covermin/.test(setting('preset')?.[0] ?? '');
  const isKnown = source && isPlain && spellsOut(source.file, source.config, LAYOUT_KEYS, TS_JEST_SPREAD);
  const tsconfig = isTyped ? project.findUpwards(['tsconfig.json']) : undefined;
  const build = tsconfig && ifReadable(() => readTsconfig(project, tsconfig));
  return {
    rootDir,
    isGuess: project.parent !== undefined && !isKnown,
    isBuilt: (path) => !!build && !build.options.noEmit && compiles(build, path),
    roots: (setting('roots') ?? ['.']).map(inRoot),
    globs,
    isTest: (path) =>
      (testRegex ? matchesAny(testRegex, path) : picomatch.isMatch(path, globs, { ignore })) &&
      !matchesAny(setting('testPathIgnorePatterns') ?? [], path),
    extensions: isTyped ? ['ts', 'tsx', 'js', 'jsx'] : ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx'],
    importsFor(extension) {
      if (extension.startsWith('ts')) {
        const hasGlobalTypes = project.dependsOn('@types/jest') && !importsGlobals;
        return { adapter: entry, globals: hasGlobalTypes ? undefined : '@jest/globals' };
      }
      // A script that imports nothing runs as CommonJS and as an ES module, with Babel or without.
      const isModule = extension === 'mjs' || (project.isModule && extension !== 'cjs');
      return { globals: importsGlobals ? '@jest/globals' : undefined, isCommonJs: !isModule };
    },
    style: source?.file.style.isJson === false ? source.file.style : layoutOf(project.read('package.json')),
  };
}

/** A pattern that is no regular expression is Jest's to report. */
function matches(pattern: string, path: string): boolean {
  try {
    return new RegExp(pattern).test(path);
  } catch {
    return false;
  }
}
