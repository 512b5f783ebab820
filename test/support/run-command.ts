import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

export interface CommandOptions {
  cwd: string;
  /** Added to an environment that holds nothing from the outer test run, CI or npm script. */
  env?: Record<string, string>;
}

export interface CommandResult {
  exitCode: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, in the order of arrival. */
  output: string;
}

const INHERITED_BY_ACCIDENT =
  /^(CI|GITHUB_ACTIONS|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL|FORCE_COLOR|FORCE_TTY|INIT_CWD)$|^(VITEST|JEST_|COVERMIN_|npm_(package|lifecycle|command|config_local_prefix))/;

function environment(extra: Record<string, string> = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !INHERITED_BY_ACCIDENT.test(name));
  return { ...Object.fromEntries(kept), NO_COLOR: '1', ...extra };
}

/** A process that a test can watch while it runs. */
export class RunningCommand {
  readonly child: ChildProcessWithoutNullStreams;
  readonly finished: Promise<CommandResult>;
  private readonly text = { stdout: '', stderr: '', output: '' };
  private seen = 0;

  constructor(command: string, args: string[], { cwd, env }: CommandOptions) {
    this.child = spawn(command, args, { cwd, env: environment(env) });
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream].setEncoding('utf8').on('data', (chunk: string) => {
        const plain = stripVTControlCharacters(chunk);
        this.text[stream] += plain;
        this.text.output += plain;
      });
    }
    this.finished = once(this.child, 'close').then(([exitCode]) => ({ exitCode, ...this.text }));
  }

  /** Waits for `pattern`, and gives the output from the end of the previous match to the end of this one. */
  async waitFor(pattern: RegExp): Promise<string> {
    const { child } = this;
    for (;;) {
      const unseen = this.text.output.slice(this.seen);
      const match = pattern.exec(unseen);
      if (match) {
        const end = match.index + match[0].length;
        this.seen += end;
        return unseen.slice(0, end);
      }
      if (child.stdout.closed && child.stderr.closed) throw new Error(`Ended before ${pattern}:\n${unseen}`);
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

/** Starts a process that ends with the current test at the latest. */
export function startCommand(command: string, args: string[], options: CommandOptions): RunningCommand {
  const running = new RunningCommand(command, args, options);
  onTestFinished(async () => {
    running.child.kill();
    await running.finished;
  });
  return running;
}

/** Runs a process to its end. It does not throw when the process fails. */
export function runCommand(command: string, args: string[], options: CommandOptions): Promise<CommandResult> {
  const running = new RunningCommand(command, args, options);
  running.child.stdin.end();
  return running.finished;
}

/** Runs a step that has to work, and gives its standard output. */
export async function mustRun(command: string, args: string[], options: CommandOptions): Promise<string> {
  const { exitCode, stdout, output } = await runCommand(command, args, options);
  if (exitCode !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${exitCode}:\n${output}`);
  return stdout;
}
