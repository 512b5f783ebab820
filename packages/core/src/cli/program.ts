import { CommanderError, Command } from 'commander';
import { version } from '../../package.json';
import { FILE_OPTION_NAMES } from '../config/option-rules.js';
import { flagsNamed, type FlagName, type Flags } from './flags.js';
import { EXIT, type ExitCode, reportError, usageError } from './messages.js';
import { refusePictHabits } from './pict-habits.js';

interface CommandSpec {
  name: string;
  argument?: [syntax: string, help: string];
  summary: string;
  description: string;
  flags: FlagName[];
  /** Help for the flags that mean something particular here. */
  flagHelp?: Partial<Record<FlagName, string>>;
  examples: string[];
  /** Each command loads its own code, so that none waits for the others'. */
  load(): Promise<{ run(argument: string, flags: Flags): Promise<ExitCode> }>;
}

const READING: FlagName[] = ['strength', 'config', ...FILE_OPTION_NAMES];
const SEARCHING: FlagName[] = ['effort', 'timeLimit', 'seed', 'method', 'workers', 'maxMemory', 'maxRows'];
const GENERATING: FlagName[] = [
  ...READING,
  ...SEARCHING,
  'budget',
  'initial',
  'source',
  'cache',
  'include',
  'out',
];

const COMMANDS: CommandSpec[] = [
  {
    name: 'init',
    summary: 'set up a Vitest or Jest project',
    description:
      "Set up the project in the working folder: the runner's config, the formatters' ignore lines, ESLint's rules " +
      'and a sample test. It shows each change, prints what it cannot safely edit, and can be run again.',
    flags: ['runner', 'dryRun'],
    examples: ['init', 'init --runner jest --dry-run'],
    load: () => import('./commands/init.js'),
  },
  {
    name: 'generate',
    argument: [
      '[model]',
      'a PICT, ACTS, CASA, DIMACS, JSON, YAML, JS or TS file, a name in the config, - for standard input, or a shape such as "3^4 2^2"',
    ],
    summary: 'make a suite, or update the cached ones',
    description:
      'Make the smallest suite that it can find for a model. Ctrl-C stops the search and gives the best suite so far. ' +
      'With no model, bring the cache of every model in the config up to date.',
    flags: [...GENERATING, 'format', 'shard'],
    examples: [
      'generate checkout.pict',
      'generate "3^13" --strength 3 --time-limit 10 --out suite.csv',
      'generate checkout.pict --include old.csv --out new.csv',
      'generate platforms.yaml --budget 20 --format github-matrix',
      'generate --cache frozen',
    ],
    load: () => import('./commands/generate.js'),
  },
  {
    name: 'optimize',
    argument: ['<suite>', 'a CSV, TSV or JSON suite, a NIST array, or a folder of them'],
    summary: 'shrink a suite, or a folder of arrays',
    description:
      'Shrink a suite, keeping every combination that it covers. A folder needs --out: its files run side by side, ' +
      'and the same command resumes an interrupted run. No input is ever written over.',
    flags: [...READING, ...SEARCHING, 'model', 'out', 'format', 'shard'],
    flagHelp: {
      model: 'gives the constraints, which the new rows could otherwise break',
      strength: "1 to 6 (default: the model's or the array's, or 2)",
      out: 'the file to write, or for a folder the folder',
      shard: 'only slice i of n of a folder, split evenly by cost',
      timeLimit: 'for each suite; replaces --effort',
    },
    examples: [
      'optimize old.csv --model checkout.pict --out new.csv',
      'optimize "ca.3.2^20.txt" --method paper',
      'optimize arrays --out smaller --time-limit 10 --shard 2/4',
    ],
    load: () => import('./commands/optimize.js'),
  },
  {
    name: 'verify',
    argument: ['<suite>', 'a CSV, TSV or JSON suite, or a NIST array'],
    summary: 'list what a suite misses, and its invalid rows',
    description:
      'List the rows that break a rule of the model, and the combinations that the suite misses. Exit 1 if there are any.',
    flags: [...READING, 'model', 'out', 'format'],
    flagHelp: {
      model: 'required: a model file, a name in the config, or a shape',
      format: 'table (default), or json',
    },
    examples: [
      'verify suite.csv --model checkout.pict',
      'verify "ca.3.2^20.txt" --model "2^20" --format json',
    ],
    load: () => import('./commands/verify.js'),
  },
  {
    name: 'fetch',
    argument: ['<shape>', 'such as "3^20": twenty parameters of three values'],
    summary: 'get an array from the NIST repository',
    description:
      "Get an array from NIST's repository, verify it, and keep it in your cache folder for next time.",
    flags: ['strength', 'config', 'source', 'out', 'format'],
    flagHelp: { strength: '2 (default) to 6' },
    examples: [
      'fetch "3^20" --strength 3 --out "ca.3.3^20.txt"',
      'fetch "2^50" --source ./nist --format csv',
    ],
    load: () => import('./commands/fetch.js'),
  },
  {
    name: 'report',
    argument: ['<suite|model>', 'an existing suite, or a model to generate one for'],
    summary: 'show a suite and its coverage as an HTML page',
    description:
      'Write one self-contained HTML page: the rows, a heat map of coverage, and how coverage grows.',
    flags: [...GENERATING, 'model'],
    flagHelp: {
      model: 'the model of an existing suite',
      out: 'default: standard output, or covermin-report.html if that is a terminal',
    },
    examples: ['report checkout.pict --out report.html', 'report suite.csv --model checkout.pict'],
    load: () => import('./commands/report.js'),
  },
  {
    name: 'prune',
    argument: ['[folder]', 'where to look (default: the working folder)'],
    summary: 'list cache files whose owner is gone',
    description: 'List the files in __combinatorial__ folders whose test file or model is gone.',
    flags: ['delete'],
    examples: ['prune', 'prune --delete'],
    load: () => import('./commands/prune.js'),
  },
];

const OVERVIEW = `${examples(['generate checkout.pict', 'generate "3^4 2^2" --format csv', 'generate --help'])}

Data goes to standard output; progress and the summary go to standard error.
Exit 0: done. 1: a check failed. 2: bad input or usage.
A flag beats COVERMIN_STRENGTH, COVERMIN_CACHE and COVERMIN_SHARD, which beat
the model, which beats the config.`;

/** The command line. It throws where commander would exit, and hands a command's exit code to `onExit`. */
export function createProgram(onExit: (code: ExitCode) => void): Command {
  const program = new Command('covermin')
    .description('The fewest test cases that cover every pair, or more, of parameter values.')
    .version(version, '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's help")
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/ ?\[options]/, '')}`,
    })
    .showHelpAfterError('Run covermin --help for the commands.')
    .addHelpText('after', OVERVIEW)
    .exitOverride();

  for (const spec of COMMANDS) {
    const command = program
      .command(spec.name)
      .usage(spec.argument ? `${spec.argument[0]} [options]` : '[options]')
      .summary(spec.summary)
      .description(spec.description)
      .showHelpAfterError(`Run covermin ${spec.name} --help for its arguments and flags.`)
      .addHelpText('after', examples(spec.examples))
      .allowExcessArguments()
      .action(async () => {
        if (command.args.length > command.registeredArguments.length) throw tooManyArguments(command);
        onExit(await (await spec.load()).run(command.args[0], command.opts<Flags>()));
      });
    if (spec.argument) command.argument(...spec.argument);
    for (const flag of flagsNamed(spec.flags, spec.flagHelp)) command.addOption(flag);
  }
  return program;
}

function tooManyArguments(command: Command): Error {
  if (command.registeredArguments.length === 0) {
    return usageError(`${command.name()} takes no argument. Run it in the project's folder.`);
  }
  return usageError(
    `${command.name()} takes one argument, not ${command.args.length}. ` +
      'Put a shape or a path with spaces in quotes, as in "3^4 2^2".',
  );
}

function examples(commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  covermin ${command}`).join('\n')}`;
}

/** Runs the command line. It never throws. */
export async function main(args: string[]): Promise<ExitCode> {
  // A failed write reaches the writer through its callback. Without a listener it would also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  let exitCode: ExitCode = EXIT.done;
  try {
    const program = createProgram((code) => (exitCode = code));
    const valued = program.commands.flatMap(({ options }) => options).filter(({ required }) => required);
    const takesValue = (flag: string): boolean =>
      valued.some(({ short, long }) => flag === long || flag === short);
    refusePictHabits(args, ['help', ...COMMANDS.map(({ name }) => name)], takesValue);
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return reportError(error);
  }
}
