import { resolveOptions } from '../../config/resolve-options.js';
import { shardFilter } from '../../config/shards.js';
import { writeSuite } from '../../files/output/write-suite.js';
import { formatNumber, plural } from '../../support/wording.js';
import { contextOf, findModel, type Context } from '../context.js';
import { flagText, type FlagName, type Flags } from '../flags.js';
import { EXIT, type ExitCode, note, reportError, usageError } from '../messages.js';
import { CHANGING_MODEL, modelSuite, namedSuite } from '../model-suite.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';

const NEEDING_A_MODEL: FlagName[] = [...CHANGING_MODEL, 'out', 'format', 'shard'];

/** `covermin generate [model]` */
export async function run(source: string | undefined, flags: Flags): Promise<ExitCode> {
  const context = contextOf(flags);
  return source === undefined ? updateAll(context) : generateOne(source, context);
}

async function generateOne(source: string, context: Context): Promise<ExitCode> {
  const { flags, environment, config } = context;
  const model = findModel(source, context);
  const { initial, timeLimit, cache } = resolveOptions({ ...context, model });
  checkOutput(flags.out, [...model.files, ...config.files, flags.include, initial]);
  const { index, count } = flags.shard ?? environment.shard ?? { index: 1, count: 1 };
  if (count > 1 && timeLimit !== undefined && cache !== 'frozen') {
    throw usageError('With a time limit, each shard would slice a different suite. Use an effort instead.');
  }

  const { compiled, rows, summary } = await modelSuite(model, context);
  const isInShard = shardFilter(compiled.table.problem, rows, { index, count });
  const slice = rows.filter((_, place) => isInShard(place));
  await writeOutput(await writeSuite(compiled.table, slice, formatOf(flags, 'table')), flags.out);
  note(summary);
  if (count > 1)
    note(`Shard ${index}/${count} has ${formatNumber(slice.length)} of the ${plural(rows.length, 'row')}.`);
  return EXIT.done;
}

/** Goes on past a model that fails, so that one run names every stale or broken one. */
function updateAll(context: Context): ExitCode {
  const { flags, config } = context;
  const misplaced = NEEDING_A_MODEL.find((name) => flags[name] !== undefined);
  if (misplaced)
    throw usageError(`${flagText(misplaced)} needs a model, as in: covermin generate model.pict`);
  if (config.models.size === 0) {
    const lack =
      config.path === undefined ? 'There is no covermin config here' : `${config.path} has no models`;
    throw usageError(
      `${lack}. Give a model, as in: covermin generate model.pict, or covermin generate "3^4"` +
        (flags.cache ? `\nFor suites in test files, run the tests with COVERMIN_CACHE=${flags.cache}.` : ''),
    );
  }
  const codes = [...config.models.keys()].map((name) => {
    try {
      note(namedSuite(name, context).summary);
      return EXIT.done;
    } catch (error) {
      return reportError(error);
    }
  });
  return Math.max(...codes) as ExitCode;
}
