import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeOutput } from '../output.js';

/** In the output folder. It has a file for each suite, so that shards are merged by copying, and it is not hidden from CI artifacts. */
export const RESULTS_FOLDER = 'covermin-results';

/** What shrinking one suite achieved. */
export interface Result {
  strength: number | 'all';
  /** The most values of any parameter. */
  values: number;
  parameters: number;
  rowsBefore: number;
  rowsAfter: number;
  seconds: number;
}

/** One suite of a folder. */
export interface Entry {
  /** Its path from the folder. */
  name: string;
  input: string;
  output: string;
}

/** The results in an output folder. One counts only while its input, output and demands are what they were. */
export class Results {
  /** `demands` stands for all that decides whether an output is right, such as the strength and the model. */
  constructor(
    private readonly outputFolder: string,
    private readonly demands: string,
  ) {}

  find(entry: Entry): Result | undefined {
    try {
      const { checksum, ...result } = JSON.parse(readFileSync(this.pathOf(entry), 'utf8'));
      return checksum === this.checksumOf(entry, result) ? result : undefined;
    } catch {
      return undefined;
    }
  }

  /** Call it once the output is written. */
  async save(entry: Entry, result: Result): Promise<void> {
    const record = { ...result, checksum: this.checksumOf(entry, result) };
    await writeOutput(`${JSON.stringify(record)}\n`, this.pathOf(entry));
  }

  private pathOf({ name }: Entry): string {
    return join(this.outputFolder, RESULTS_FOLDER, `${name}.json`);
  }

  private checksumOf({ input, output }: Entry, result: Result): string {
    const hash = createHash('sha256').update(JSON.stringify([this.demands, result]));
    return hash.update(readFileSync(input)).update(readFileSync(output)).digest('hex').slice(0, 32);
  }
}
