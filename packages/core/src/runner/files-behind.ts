import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { pathsOfModel, resolveModel } from '../config/resolve-model.js';
import { moduleOfModel } from './remote/model-for-page.js';

const LITERAL = String.raw`'[^'\n]*'|"[^"\n]*"|\`[^\`]*\``;
const MODEL_ARGUMENT = new RegExp(
  String.raw`(?:\.combinatorial|\bcases)\s*(?:<[^(]*>)?\(\s*(?:${LITERAL}|[^,]+)\s*,\s*(${LITERAL})`,
  'g',
);
/** A quoted text that has an extension, up to its first `${` if it has one. */
const PATH = /['"`]([^'"`\n$]*)(?:(\$\{[^`\n]*\}[^`\n]*)`|(?<=\.\w+)['"`])/g;

/**
 * The config and model files that a test file's suites may be read from, for a runner that picks tests by what has
 * changed. The test is not run, so this goes by its text, and would rather name a file too many.
 */
export function filesBehind(testFile: string, configPath?: string): string[] {
  const source = orNone(() => [readFileSync(testFile, 'utf8')]).join();
  if (!/\.combinatorial|\bcases\s*[<(]/.test(source)) return [];
  const from = dirname(testFile);
  const named = [...source.matchAll(PATH)].flatMap(([, start, computed]) =>
    computed === undefined ? [resolve(from, start)] : filesStartingWith(from, start),
  );
  const configs = configPath === undefined ? findConfigFiles(from) : [configPath];
  const files = [
    ...configs,
    ...named.filter(isFile),
    ...orNone(() => filesOfModels(source, from, configPath)),
  ];
  return [...new Set(files)];
}

/** The modules that a browser may import for a test file's models. This too goes by the test's text. */
export function modulesBehind(testFile: string, configPath?: string): string[] {
  return orNone(() => {
    const source = readFileSync(testFile, 'utf8');
    if (!source.includes('.combinatorial')) return [];
    const from = dirname(testFile);
    const context = { from, config: loadConfig(from, configPath), shapes: false };
    return modelsNamedIn(source, context.config).flatMap((model) =>
      orNone(() => [moduleOfModel(model, context)?.path ?? []].flat()),
    );
  });
}

/** Only what stands as a model is loaded: any other path may be the app's own code. */
function filesOfModels(source: string, from: string, configPath?: string): string[] {
  const config = loadConfig(from, configPath);
  const context = { from, config, shapes: false };
  // A model that is broken or gone has to make its tests run too.
  const models = modelsNamedIn(source, config).flatMap((model) => [
    ...pathsOfModel(model, context),
    ...orNone(() => resolveModel(model, context).files),
  ]);
  return [...config.files, ...models];
}

function modelsNamedIn(source: string, config: LoadedConfig): string[] {
  const literals = [...source.matchAll(MODEL_ARGUMENT)].map(([, literal]) => literal.slice(1, -1));
  return [...[...config.models.keys()].filter((name) => source.includes(name)), ...literals];
}

/** The files that a computed path such as `./models/${name}.pict` may stand for. */
function filesStartingWith(from: string, start: string): string[] {
  if (!start.startsWith('.') && !start.includes('/')) return [];
  const cut = start.lastIndexOf('/') + 1;
  const folder = resolve(from, start.slice(0, cut));
  return orNone(() => readdirSync(folder))
    .filter((name) => name.startsWith(start.slice(cut)))
    .map((name) => join(folder, name));
}

function isFile(path: string): boolean {
  return orNone(() => [statSync(path)]).some((stats) => stats.isFile());
}

/** What cannot be read here is reported by the test itself. */
function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
