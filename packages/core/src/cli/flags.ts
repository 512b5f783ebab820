import { Option } from 'commander';
import { parseOption, valueProblem } from '../config/check-options.js';
import { oneOf } from '../config/option-rules.js';
import { parseShard, type Shard } from '../config/read-environment.js';
import type { FileOptions } from '../files/models/model-format.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../files/output/output-format.js';
import type { Options } from '../model/options.js';
import { LIMITS } from '../support/limits.js';
import { usageError } from './messages.js';

/** The checked flags of any command. One that was not given is absent, so that it overrides nothing. */
export interface Flags extends Options, FileOptions {
  config?: string;
  model?: string;
  include?: string;
  shard?: Shard;
  out?: string;
  format?: OutputFormat;
  delete?: boolean;
  runner?: 'vitest' | 'jest';
  dryRun?: boolean;
}

export type FlagName = keyof Flags;

interface FlagSpec {
  syntax: string;
  help: string;
  /** Its heading in the help. */
  group: 'Input' | 'Output' | 'Search' | 'Limits';
  parse?(text: string, flag: string): unknown;
}

function option(name: keyof Options): FlagSpec['parse'] {
  return (text, flag) => parseOption(name, text, flag);
}

function choice(...choices: string[]): FlagSpec['parse'] {
  return (text, flag) => {
    const problem = valueProblem(flag, oneOf(...choices), text);
    if (problem !== undefined) throw usageError(problem);
    return text;
  };
}

/** An unset shell variable leaves an empty argument, which must not pass for "not given". */
function notEmpty(text: string, flag: string): string {
  if (text === '') throw usageError(`${flag} was given an empty value.`);
  return text;
}

const FLAGS: Record<FlagName, FlagSpec> = {
  model: {
    syntax: '-m, --model <model>',
    help: 'a model file, a name in the config, or a shape',
    group: 'Input',
  },
  strength: {
    syntax: '-t, --strength <n>',
    help: `1 to ${LIMITS.strength}, or all (default: the model's, or 2)`,
    group: 'Input',
    parse: option('strength'),
  },
  include: {
    syntax: '--include <rows.csv>',
    help: 'keep these rows, whole or partial, and add the fewest',
    group: 'Input',
  },
  config: {
    syntax: '-c, --config <file>',
    help: 'use this config instead of searching for one',
    group: 'Input',
  },
  encoding: {
    syntax: '--encoding <name>',
    help: 'for files not in UTF-8 or UTF-16, such as shift_jis',
    group: 'Input',
  },
  caseSensitive: {
    syntax: '--case-sensitive',
    help: 'tell a from A in a PICT model',
    group: 'Input',
  },
  numerals: {
    syntax: '--numerals <kind>',
    help: 'read 3.10 or 007 in a model file as text, or as a number',
    group: 'Input',
    parse: choice('text', 'number'),
  },
  source: {
    syntax: '--source <url|folder>',
    help: 'a mirror or copy of the NIST repository',
    group: 'Input',
    parse: option('source'),
  },
  runner: {
    syntax: '--runner <name>',
    help: 'vitest or jest (default: the one that the project has)',
    group: 'Input',
    parse: choice('vitest', 'jest'),
  },
  out: {
    syntax: '-o, --out <file>',
    help: 'write here instead of to standard output',
    group: 'Output',
  },
  format: {
    syntax: '-f, --format <format>',
    help: `${OUTPUT_FORMATS.join(', ')} (default: by the name of --out)`,
    group: 'Output',
    parse: choice(...OUTPUT_FORMATS),
  },
  shard: {
    syntax: '--shard <i/n>',
    help: 'only slice i of n of the rows',
    group: 'Output',
    parse: parseShard,
  },
  cache: {
    syntax: '--cache <mode>',
    help: "for the config's models: auto (default), frozen to only check, refresh to minimise anew, or off",
    group: 'Output',
    parse: option('cache'),
  },
  delete: { syntax: '--delete', help: 'delete the files as well', group: 'Output' },
  dryRun: { syntax: '--dry-run', help: 'show the changes, and write nothing', group: 'Output' },
  budget: {
    syntax: '--budget <rows>',
    help: 'at most so many rows, which cover as much as they can',
    group: 'Search',
    parse: option('budget'),
  },
  effort: {
    syntax: '-e, --effort <level>',
    help: 'fast, balanced (default) or thorough',
    group: 'Search',
    parse: option('effort'),
  },
  timeLimit: {
    syntax: '--time-limit <seconds>',
    help: 'replaces --effort; the rows then depend on the machine',
    group: 'Search',
    parse: option('timeLimit'),
  },
  seed: {
    syntax: '--seed <text>',
    help: 'the same model and seed give the same rows',
    group: 'Search',
    parse: option('seed'),
  },
  method: {
    syntax: '--method <method>',
    help: 'tuned (default), or paper for MPO exactly as published',
    group: 'Search',
    parse: option('method'),
  },
  initial: {
    syntax: '--initial <array>',
    help: 'the first array: auto (default), ipog, nist, or a file',
    group: 'Search',
    parse: option('initial'),
  },
  workers: {
    syntax: '--workers <n>',
    help: 'threads; never changes the rows (default: one a core)',
    group: 'Limits',
    parse: option('workers'),
  },
  maxMemory: {
    syntax: '--max-memory <MiB>',
    help: `search without a table past this (default: ${LIMITS.memory})`,
    group: 'Limits',
    parse: option('maxMemory'),
  },
  maxRows: {
    syntax: '--max-rows <n>',
    help: 'refuse a suite of more rows',
    group: 'Limits',
    parse: option('maxRows'),
  },
};

/** `--time-limit` for `timeLimit`. */
export function flagText(name: FlagName): string {
  return new Option(FLAGS[name].syntax).long!;
}

/** The named flags for commander, in the order of the help. `help` rewords some for one command. */
export function flagsNamed(names: FlagName[], help: Partial<Record<FlagName, string>> = {}): Option[] {
  return (Object.keys(FLAGS) as FlagName[])
    .filter((name) => names.includes(name))
    .map((name) => {
      const { syntax, group, parse = notEmpty } = FLAGS[name];
      const flag = new Option(syntax, help[name] ?? FLAGS[name].help).helpGroup(`${group}:`);
      return flag.required ? flag.argParser((text) => parse(text, flag.long!)) : flag;
    });
}
