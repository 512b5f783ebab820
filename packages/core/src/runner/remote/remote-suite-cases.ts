import { checkHoldsModel, modelInScript } from '../../files/models/script-model.js';
import { mainExport } from '../../files/modules/main-export.js';
import { SourceFile } from '../../files/text/source-file.js';
import { compileModel } from '../../model/compile-model.js';
import { type Options, pickOptions } from '../../model/options.js';
import { CoverminError } from '../../support/covermin-error.js';
import { mapValues } from '../../support/objects.js';
import { messageOf } from '../../support/wording.js';
import { labelOf } from '../define-suite.js';
import type { GivenModel } from '../node-steps.js';
import { planCases, type SuiteCases } from '../plan-cases.js';
import type { SuiteSite } from '../runner-host.js';
import { unpackData } from './pack-data.js';
import type { Answers, PageStep, Wire } from './protocol.js';

type Ask = <Step extends PageStep>(step: Step) => Promise<Answers[Step['step']]>;

const collectionIds = new WeakMap<object, string>();

/** `suiteCases`, with Node across a wire. Only integers and keys go there, so the values stay as the test made them. */
export async function remoteSuiteCases(
  wire: Wire,
  site: SuiteSite,
  name: string,
  model: unknown,
): Promise<SuiteCases> {
  const label = labelOf(site, name);
  const ask = askerFor(wire, site, name, typeof model === 'string' ? model : undefined);
  const given =
    typeof model === 'string'
      ? await receiveModel(wire, await ask({ step: 'model' }))
      : { model, warnings: [] };
  const own = asJson(pickOptions(given.model));
  const settings = await ask({ step: 'settings', own });
  const compiled = compileModel(given.model, { name: label, strength: settings.strength });
  const found = await ask({
    step: 'rows',
    own,
    compiled: { table: compiled.table, strength: compiled.strength },
  });
  return planCases(site, label, { given, settings, compiled, found });
}

function askerFor(wire: Wire, site: SuiteSite, name: string, source: string | undefined): Ask {
  const collection = collectionIds.get(site.collection) ?? crypto.getRandomValues(new Uint32Array(2)).join();
  collectionIds.set(site.collection, collection);
  return async (step) => {
    const reply = await wire.ask({ suitePath: site.suitePath, name, source, collection, ...step });
    if ('error' in reply) throw new CoverminError(reply.error.code, reply.error.message);
    return reply.answer as never;
  };
}

/** No option takes what JSON would drop or change. As `null` it is still refused. */
function asJson(options: Options): Options {
  return mapValues(options, (value) =>
    ['string', 'number', 'boolean'].includes(typeof value) ? value : null,
  );
}

async function receiveModel(wire: Wire, answer: Answers['model']): Promise<GivenModel> {
  if ('packed' in answer) return { model: unpackData(answer.packed), warnings: answer.warnings };
  const { path, file, keys, options } = answer.module;
  const exports = await wire.import(path).catch((cause: unknown) => {
    const message = `${file.path} cannot be imported in the browser, where the test needs its values: ${messageOf(cause)}`;
    throw new CoverminError('INVALID_FILE', message, { cause });
  });
  const data = keys.reduce((holder, key) => Object(holder)[key], mainExport(exports));
  checkHoldsModel(data, file.path);
  const model = modelInScript(data, new SourceFile(file.path, file.text), keys);
  return { model: { ...model, ...options }, warnings: [] };
}
