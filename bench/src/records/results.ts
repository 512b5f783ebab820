import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../packages/core/src/support/node/write-atomically.js';
import { CLI } from '../tools.js';
import { familyOf, type Shape } from './shapes.js';

/** A verified array. The command writes none that its verifier has not passed. */
export interface Result extends Shape {
  rows: number;
  seconds: number;
  timeLimit: number;
  /** The longest time limit that the shape has had, which may have brought no gain. */
  longestTried: number;
}

/** A folder with an array and a small record for each finished shape. Any number of runs can share it, or be copied into it. */
export class Results {
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  all(): Result[] {
    const records = readdirSync(this.folder).filter((name) => /^ca\..*\.json$/.test(name));
    return records.map((name) => JSON.parse(readFileSync(join(this.folder, name), 'utf8')));
  }

  /** Runs the command for a shape, and keeps its array unless a smaller one is there. Nothing, if the command fails. */
  run({ strength, values, columns }: Shape, timeLimit: number, flags: string[]): Result | undefined {
    const shape = { strength, values, columns };
    const began = performance.now();
    const args = [CLI, ...commandFor({ ...shape, timeLimit }), '--format', 'nist', ...flags];
    const run = spawnSync(process.execPath, args, {
      stdio: ['ignore', 'pipe', 'inherit'],
      maxBuffer: Infinity,
    });
    if (run.status !== 0) return undefined;

    const seconds = Math.round((performance.now() - began) / 1000);
    const result = {
      ...shape,
      rows: parseInt(run.stdout.subarray(0, 20).toString()),
      seconds,
      timeLimit,
      longestTried: timeLimit,
    };
    const earlier = this.all().find((each) => isSameShape(each, shape));
    const path = join(this.folder, `ca.${strength}.${values}^${columns}`);
    const isBetter = !earlier || result.rows < earlier.rows;
    // The record comes last, so that one never stands for an array that is not there.
    if (isBetter) writeAtomically(`${path}.txt`, run.stdout);
    writeAtomically(
      `${path}.json`,
      JSON.stringify({ ...(isBetter ? result : earlier), longestTried: timeLimit }),
    );
    return result;
  }
}

export function commandFor({
  strength,
  values,
  columns,
  timeLimit,
}: Shape & { timeLimit: number }): string[] {
  return ['generate', `${values}^${columns}`, '--strength', `${strength}`, '--time-limit', `${timeLimit}`];
}

/** The smallest array that has at least the shape's columns. Leaving out the others loses nothing that the shape asks for. */
export function servingArray(results: Result[], shape: Shape): Result | undefined {
  const wide = results.filter((each) => familyOf(each) === familyOf(shape) && each.columns >= shape.columns);
  return wide.sort((a, b) => a.rows - b.rows || b.columns - a.columns)[0];
}

export function isSameShape(a: Shape, b: Shape): boolean {
  return familyOf(a) === familyOf(b) && a.columns === b.columns;
}
