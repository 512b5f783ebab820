import { INITIAL_KEYWORDS, type ResolvedOptions } from '../config/resolve-options.js';
import { readBytes } from '../files/text/read-bytes.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { printable } from '../model/keys.js';
import { digest } from '../support/node/digest.js';
import { listSome } from '../support/wording.js';
import type { Header, Settings } from './cache-file.js';
import { fingerprintOf } from './fingerprint.js';
import type { StoredSuite } from './read-cache-file.js';

/** What a suite is made from. Equal recipes may share a cache file. */
export interface Recipe extends Pick<
  Header,
  'fingerprint' | 'settings' | 'strength' | 'costlyParameters' | 'parameters'
> {
  budget?: number;
}

export function recipeOf(
  { table, strength }: Pick<CompiledModel, 'table' | 'strength'>,
  options: ResolvedOptions,
): Recipe {
  let fingerprint: string | undefined;
  return {
    // It takes up to a second for a large model, so it is worked out only when it is asked for.
    get fingerprint(): string {
      return (fingerprint ??= fingerprintOf(table));
    },
    settings: settingsOf(options),
    strength,
    costlyParameters: table.problem.costly?.map((column) => table.parameters[column].name).sort(),
    budget: options.budget,
    parameters: table.parameters.map(({ name }) => name),
  };
}

function settingsOf({ seed, effort, method, initial }: ResolvedOptions): Settings {
  return {
    seed,
    effort,
    method,
    initial: INITIAL_KEYWORDS.includes(initial) ? initial : fileSetting(initial),
  };
}

/** A file counts by its bytes, but for the line endings that git may have converted. */
function fileSetting(path: string): string {
  return `file:${digest(readBytes(path, 'suite').toString('latin1').replaceAll('\r\n', '\n'), 16)}`;
}

/** The changes that call for a suite from scratch, such as `seed 1 → 2`. What cannot be read counts as the same. */
export function changedSettings(stored: StoredSuite, recipe: Recipe): string[] {
  const changes = Object.entries(recipe.settings).flatMap(([name, value]) => {
    const before = stored.settings?.[name as keyof Settings] ?? value;
    return before === value ? [] : [printable(`${name} ${before} → ${value}`)];
  });
  // The rows were chosen with no regard to the set-ups of such a parameter.
  const nowCostly = recipe.costlyParameters?.filter(
    (name) => stored.parameters?.includes(name) && !stored.costlyParameters?.includes(name),
  );
  if (nowCostly?.length) changes.push(printable(`now costly: ${listSome(nowCostly)}`));
  // The best few rows are not among the best many.
  if ((stored.budget?.rows ?? stored.rows.length) > (recipe.budget ?? Infinity))
    changes.push(budgetChange(stored, recipe));
  // A strength is lowered to the number of parameters, so it can move when nobody has changed it.
  const fewest = Math.min(recipe.parameters.length, stored.parameters?.length ?? Infinity);
  const before = stored.strength ?? recipe.strength;
  const [was, is] = [before, recipe.strength].map((each) => (each === 'all' ? each : Math.min(each, fewest)));
  return was === is ? changes : [`strength ${before} → ${recipe.strength}`, ...changes];
}

export function budgetChange(stored: StoredSuite, { budget }: Recipe): string {
  return `budget ${stored.budget?.rows ?? 'none'} → ${budget ?? 'none'}`;
}
