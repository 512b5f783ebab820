import { posix } from 'node:path';
import { restyle } from './code-style.js';
import type { JestLayout } from './jest-test-layout.js';
import type { Project } from './project.js';
import { advise, alreadySetUp, editOrAdvise, type Step, UnsafeEdit } from './step.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';
import { addToTsconfig } from './tsconfig-edit.js';

/** Not `covermin.d.ts`, which under a `baseUrl` would be taken for the package itself. */
const TYPES_FILE = 'covermin-env.d.ts';
/** Finds the key in `ConfigFile.code`, with the first token of its value. */
const TSCONFIG_OPTION = /[{,] ['"]?tsconfig['"]? (?:: ('.*?'|".*?"|\S+)|(?=[,}]))/g;

/**
 * ts-jest checks a test against its imports and those files of the tsconfig that are no tests. So one of those files
 * has to import the types of `.combinatorial`.
 */
export function addTsJestTypes(project: Project, tests: JestLayout, entry: string, jestCode: string): Step[] {
  const code = `// Gives .combinatorial its types in every test.\nimport '${entry}';\n`;
  const advice = advise(
    `Save this as ${TYPES_FILE}, where Jest does not take it for a test. Name it in the files of the\n` +
      'tsconfig that ts-jest uses.',
    code,
  );
  const options = [...jestCode.matchAll(TSCONFIG_OPTION)].map(([, value = '']) => value);
  const addFor = (option: string): Step[] => {
    const used = tsconfigOf(project, tests, option);
    const tsconfig = used === undefined ? undefined : readTsconfig(project, used);
    if (tsconfig && skipsTypeChecks(project, tsconfig)) return [];
    // Without a tsconfig, ts-jest takes all that is in Jest's rootDir.
    const path = (used ? [posix.dirname(used), '.'] : [tests.rootDir])
      .map((folder) => posix.join(folder, TYPES_FILE))
      .find((each) => !each.startsWith('..') && !tests.isTest(each));
    if (path === undefined) throw new UnsafeEdit('Jest would take it for a test');
    const file: Step = project.has(path)
      ? alreadySetUp(path)
      : { kind: 'change', path, after: restyle(code, tests.style) };
    if (!tsconfig) return [file];
    const edit = editOrAdvise(tsconfig.path, advice, () => addToTsconfig(project, tsconfig, path));
    return edit.kind === 'manual' ? [edit] : [file, edit];
  };
  return (options.length > 0 ? options : ['{']).flatMap((option) =>
    editOrAdvise(TYPES_FILE, advice, () => addFor(option)),
  );
}

/** The file that a value of ts-jest's option stands for. Settings in braces go on top of the nearest tsconfig. */
function tsconfigOf(project: Project, tests: JestLayout, option: string): string | undefined {
  if (/^(\{|true|false)$/.test(option)) return project.findUpwards(['tsconfig.json'], tests.rootDir);
  if (!/^['"]/.test(option)) throw new UnsafeEdit("ts-jest's tsconfig option is computed");
  const path = posix.normalize(option.slice(1, -1).replace('<rootDir>', `${tests.rootDir}/`));
  const found = project.find([path, project.own(path)]);
  if (found === undefined) throw new UnsafeEdit(`ts-jest's tsconfig, ${path}, is missing`);
  return found;
}

/** ts-jest has heeded this setting since 29.3. */
function skipsTypeChecks(project: Project, { options }: Tsconfig): boolean {
  return options.isolatedModules === true && !/^29\.[0-2]\./.test(project.versionOf('ts-jest') ?? '');
}
