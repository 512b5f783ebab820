import { writeSuite } from '../../formats/write-suite.js';
import { contextOf, findModel } from '../context.js';
import { EXIT, type ExitCode } from '../exit-codes.js';
import type { Flags } from '../flags.js';
import { note } from '../messages.js';
import { modelSuite } from '../model-suite.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';

/** `covermin generate [model]` */
export async function run(source: string | undefined, flags: Flags): Promise<ExitCode> {
  const context = contextOf(flags);
  const model = findModel(source!, context);
  checkOutput(flags.out, [...model.files, ...context.config.files, flags.include, flags.initial]);
  const { compiled, rows, summary } = await modelSuite(model, context);
  await writeOutput(await writeSuite(compiled.table, rows, formatOf(flags, 'table')), flags.out);
  note(summary);
  return EXIT.done;
}
