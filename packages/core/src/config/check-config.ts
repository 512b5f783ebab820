import { basename } from 'node:path';
import { findKey } from '../files/data/find-key.js';
import { SourceFile } from '../files/text/source-file.js';
import { isPlainObject, isRecord } from '../support/objects.js';
import { optionProblems, showValue, type OptionProblem } from './check-options.js';
import type { Config } from './config.js';
import { FILE_OPTION_RULES, OPTION_RULES, text, type OptionRule } from './option-rules.js';

export const CONFIG_RULES: Record<string, OptionRule> = {
  ...OPTION_RULES,
  models: { expected: 'an object from names to models', accepts: isRecord },
  $schema: text('the path of the JSON Schema'),
};

export const MODEL_FILE_RULES: Record<string, OptionRule> = {
  file: text('the path of a model file'),
  ...FILE_OPTION_RULES,
  ...OPTION_RULES,
};

/** Throws one error for all that is wrong with a config. A model's own fields are checked when it is used. */
export function checkConfig(config: unknown, path: string, source: string): Config {
  const problems =
    isRecord(config) && typeof config.then !== 'function'
      ? [...optionProblems(config, CONFIG_RULES), ...modelProblems(config.models)]
      : [{ path: [], message: `The config must be a plain object, not ${showValue(config)}.` }];
  const file = new SourceFile(path, source);
  const prefix = basename(path) === 'package.json' ? ['covermin'] : [];
  for (const problem of problems) file.report(findKey(source, [...prefix, ...problem.path]), problem.message);
  file.throwIfProblems();
  return config as Config;
}

function modelProblems(models: unknown): OptionProblem[] {
  if (!isRecord(models)) return [];
  return Object.entries(models).flatMap(([name, entry]) => {
    const path = ['models', name];
    if (isPlainObject(entry)) return 'file' in entry ? optionProblems(entry, MODEL_FILE_RULES, path) : [];
    if (MODEL_FILE_RULES.file.accepts(entry)) return [];
    return [{ path, message: `models.${name} must be a model or the path of one, not ${showValue(entry)}.` }];
  });
}
