import { compileModel } from '../model/compile-model.js';
import { pickOptions } from '../model/options.js';
import { labelOf } from './define-suite.js';
import { SuiteLoader } from './load-suite.js';
import { planCases, type SuiteCases } from './plan-cases.js';
import type { SuiteSite } from './runner-host.js';

/** A suite's rows as this run is to have them: titled, skipped, sharded or isolated. Any runner can register them. */
export function suiteCases(site: SuiteSite, name: string, model: unknown): SuiteCases {
  const label = labelOf(site, name);
  const node = new SuiteLoader(site, name, typeof model === 'string' ? model : undefined);
  const given = typeof model === 'string' ? node.readModel() : { model, warnings: [] };
  const own = pickOptions(given.model);
  const settings = node.settings(own);
  const compiled = compileModel(given.model, { name: label, strength: settings.strength });
  return planCases(site, label, { given, settings, compiled, found: node.rows(own, compiled) });
}
