// Which files a test's suites are read from, for a runner that picks tests by what has changed. Neither the test nor a
// model is run for this, so it goes by their text.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { suiteSources } from '../cache/suite-in-source.js';
import { findConfigFiles, folderOfConfig, isConfigPlace } from '../config/find-config.js';
import { loadConfig } from '../config/load-config.js';
import { type ModelContext, pathsOfModel } from '../config/resolve-model.js';
import { isDataFile } from '../files/data/read-data.js';
import { constraintsBeside } from '../files/models/casa/parse-casa.js';
import { MODULE_FILE } from '../files/modules/module-loader.js';
import { Scripts } from '../files/modules/scripts.js';
import { type FileGuard, underGuard } from '../support/node/file-guard.js';
import { moduleOfModel } from './remote/model-for-page.js';

const LITERAL = String.raw`'[^'\n]*'|"[^"\n]*"|\`[^\`]*\``;
const COMMENTS = String.raw`(?:\s|//[^\n]*\n|/\*(?:(?!\*/)[^])*\*/)*`;
const NAME_AND_MODEL = String.raw`\s*(?:${LITERAL}|[\w.]+)\s*,${COMMENTS}(?:(${LITERAL})\s*[,)]|(\{|defineModel\b))`;
const OPENING = String.raw`\s*(?:<[^(]*>)?\(`;
/** What makes a suite, up to its model if that is written there as a text or an object. */
const CALL = new RegExp(
  String.raw`(?:\.combinatorial\b|\bcases(?=${OPENING}|\s+as\b))(?:${OPENING}${NAME_AND_MODEL})?`,
  'g',
);
const QUOTED = new RegExp(String.raw`(?=(${LITERAL}))`, 'g');
const FIRST_ARRAY = /\binitial['"]?\s*:\s*['"]?([^'"\r\n,}]+\.\w+)/g;

/** Of some test files, those with a suite whose config, model or first array is among the changed files. */
export function testsOfModels(changedFiles: string[], testFiles: string[], configPath?: string): string[] {
  const changed = new Set(changedFiles.map((file) => resolve(file)));
  const scripts = new Scripts();
  // The tests below a config that has been deleted no longer lead to it.
  const orphaned = [...changed]
    .filter((file) => isConfigPlace(file) && scripts.textOf(file) === '')
    .map((file) => join(folderOfConfig(file), '/'));
  return testFiles.filter((given) => {
    const testFile = resolve(given);
    const sources = suiteSources(testFile, scripts);
    if (sources.length === 0) return false;
    if (orphaned.some((folder) => testFile.startsWith(folder))) return true;
    return filesBehind(sources, dirname(testFile), scripts, configPath).some((file) => changed.has(file));
  });
}

/** The modules that a browser may import for the models of some test files. */
export function modulesBehind(testFiles: string[], guard: FileGuard, configPath?: string): string[] {
  const scripts = new Scripts();
  const modulesOf = (testFile: string): string[] => {
    const sources = suiteSources(testFile, scripts);
    if (sources.length === 0) return [];
    const context = contextOf(dirname(testFile), configPath);
    return sources
      .flatMap((source) => modelsNamedIn(source, context, scripts))
      .flatMap((model) => orNone(() => [moduleOfModel(model, context)?.path ?? []].flat()));
  };
  return underGuard(guard, () => testFiles.flatMap(modulesOf));
}

function filesBehind(sources: string[], from: string, scripts: Scripts, configPath?: string): string[] {
  const context = contextOf(from, configPath);
  const configs = configPath === undefined ? findConfigFiles(from) : [resolve(from, configPath)];
  const models = sources
    .flatMap((source) => modelsNamedIn(source, context, scripts))
    .flatMap((model) => pathsOfModel(model, context));
  const firstArrays = (text: string, folder: string): string[] =>
    [...text.matchAll(FIRST_ARRAY)].map(([, path]) => resolve(folder, path));
  return [
    ...context.config.files,
    ...[...configs, ...models].flatMap((file) => scripts.withImports(file)),
    ...models.map(constraintsBeside),
    ...sources.flatMap((source) => firstArrays(source, from)),
    ...configs.flatMap((file) => firstArrays(scripts.textOf(file), folderOfConfig(file))),
    ...models.flatMap((file) => firstArrays(scripts.textOf(file), dirname(file))),
  ];
}

/** A config that is broken names no models. */
function contextOf(from: string, configPath?: string): ModelContext {
  const [config = { folder: from, options: {}, models: new Map(), files: [] }] = orNone(() => [
    loadConfig(from, configPath),
  ]);
  return { from, config, shapes: false };
}

/** The names and paths of the models. Where a call works its model out, any quoted text that could be one counts. */
function modelsNamedIn(source: string, context: ModelContext, scripts: Scripts): string[] {
  const calls = [...source.matchAll(CALL)];
  const written = calls.flatMap(([, literal]) => (literal ? textsOf(literal, context) : []));
  if (calls.every(([, literal, object]) => literal ?? object)) return written;
  const couldBeModel = (text: string): boolean => {
    if (context.config.models.has(text)) return true;
    if (!/^[^\n]*\.\w+$/.test(text)) return false;
    if (!MODULE_FILE.test(text) && !isDataFile(text)) return true;
    const [content, ...imported] = scripts
      .withImports(resolve(context.from, text))
      .map((file) => scripts.textOf(file));
    return content === '' || [content, ...imported].some((each) => /\bparameters\b/.test(each));
  };
  const quoted = [...source.matchAll(QUOTED)].flatMap(([, literal]) => textsOf(literal, context));
  return [...written, ...quoted.filter(couldBeModel)];
}

/** What a literal may stand for. For a template such as `./models/${name}.pict`, that is all that starts as it does. */
function textsOf(literal: string, { from, config }: ModelContext): string[] {
  const text = literal.slice(1, -1);
  if (!literal.startsWith('`') || !text.includes('${')) return [text];
  const start = text.slice(0, text.indexOf('${'));
  const end = text.slice(text.lastIndexOf('}') + 1);
  const folder = start.slice(0, start.lastIndexOf('/') + 1);
  const paths = orNone(() => readdirSync(resolve(from, folder))).map((name) => folder + name);
  return [...config.models.keys(), ...(start || end ? paths : [])].filter(
    (each) => each.startsWith(start) && each.endsWith(end),
  );
}

/** What cannot be read here is reported by the test itself. */
function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
