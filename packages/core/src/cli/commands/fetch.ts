import { resolveOptions } from '../../config/resolve-options.js';
import { FREE } from '../../engine/problem/problem.js';
import { fetchArray } from '../../files/nist/nearest-array.js';
import { writeSuite } from '../../files/output/write-suite.js';
import { plural } from '../../support/wording.js';
import { contextOf } from '../context.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, note, usageError, warn } from '../messages.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';

/** `covermin fetch <shape>` */
export async function run(shape: string, flags: Flags): Promise<ExitCode> {
  const context = contextOf(flags);
  const { strength = 2, source } = resolveOptions(context);
  if (strength === 'all')
    throw usageError('The NIST repository has strengths 2 to 6. For every row, use generate.');
  checkOutput(flags.out, context.config.files);

  const { table, rows, name, origin, cached, warnings } = await fetchArray(shape, { strength, source });
  warn(warnings);
  const format = formatOf(flags, 'nist');
  // Only NIST's own format has free cells, and any value will do in one.
  const whole =
    format === 'nist' ? rows : rows.map((row) => row.map((value) => (value === FREE ? 0 : value)));
  await writeOutput(await writeSuite(table, whole, format), flags.out);
  note(
    `${name}: ${plural(rows.length, 'row')}, verified, from ${cached ? 'the copy kept at ' : ''}${origin}`,
  );
  return EXIT.done;
}
