import { CACHE_FOLDER } from '../../cache/cache-location.js';
import { literal, PLAIN_STYLE, property } from './code-style.js';
import { advise } from './step.js';

export interface EslintEntry {
  basePath?: string;
  files?: unknown[];
  ignores?: unknown[];
  rules?: Record<string, unknown>;
}

/** One entry's setting of a rule. */
interface Setting {
  rule: string;
  severity: unknown;
  options: unknown[];
  scope: EslintEntry;
}

interface MissingRules {
  /** What can be added to the end of the config without changing another setting. */
  additions: EslintEntry[];
  byHand: { reason: string; advice: string }[];
}

/** The plugins compare whole names, so each chain needs its own. */
export const TEST_CALLS = ['test', 'it'].flatMap((name) =>
  ['', '.only', '.skip', '.concurrent'].map((link) => `${name}${link}.combinatorial`),
);

export const FOCUS_RULE = 'no-restricted-syntax';
export const FOCUSED_SUITE = {
  selector: '[property.name=combinatorial] [property.name=only]',
  message: 'Remove .only, or the other tests will not run.',
};

/** Works out what a loaded config lacks. */
export function missingRules(entries: EslintEntry[]): MissingRules {
  const rules: Record<string, unknown> = {};
  const byHand: MissingRules['byHand'] = [];

  // A plugin's rule may be named only for the files that have the plugin, so the new entry takes the same scope.
  const standalone = settingsOf(entries, /\/no-standalone-expect$/);
  const last = standalone.findLast(isOn);
  const isPlain =
    last === standalone.at(-1) &&
    standalone.every(({ scope }) => JSON.stringify(scope) === JSON.stringify(last?.scope) && isData(scope));
  if (last && !mentions(standalone, '.combinatorial')) {
    // An entry that gives only a severity keeps the options of the one before it.
    const options = Object(standalone.findLast((setting) => setting.options.length > 0)?.options[0]);
    const additionalTestBlockFunctions = [...(options.additionalTestBlockFunctions ?? []), ...TEST_CALLS];
    const setting = [last.severity, { ...options, additionalTestBlockFunctions }];
    if (isPlain) rules[last.rule] = setting;
    else {
      byHand.push({
        reason: `it sets ${last.rule} more than once, or for files that are computed`,
        advice: advise(
          'Give the rule this option wherever it is on.',
          property(last.rule, setting, PLAIN_STYLE),
        ),
      });
    }
  }

  // A later setting of this rule would replace the earlier one's list.
  const restricted = settingsOf(entries, new RegExp(`^${FOCUS_RULE}$`));
  if (!restricted.some(isOn)) rules[FOCUS_RULE] = ['error', FOCUSED_SUITE];
  else if (!mentions(restricted, 'combinatorial')) {
    byHand.push({
      reason: `it has its own ${FOCUS_RULE}, which a second one would replace`,
      advice: advise(
        "To catch a forgotten .only.combinatorial, add this to that rule's list.",
        literal(FOCUSED_SUITE, PLAIN_STYLE),
      ),
    });
  }

  const additions: EslintEntry[] =
    Object.keys(rules).length > 0 ? [{ ...(isPlain && last?.scope), rules }] : [];
  // A cache file is named after its test file, so a pattern such as `*.test.*` would have it linted.
  if (!entries.some(({ ignores }) => String(ignores).includes(CACHE_FOLDER))) {
    additions.push({ ignores: [`**/${CACHE_FOLDER}/`] });
  }
  return { additions, byHand };
}

function settingsOf(entries: EslintEntry[], name: RegExp): Setting[] {
  return entries.flatMap(({ basePath, files, ignores, rules }) =>
    Object.entries(rules ?? {})
      .filter(([rule]) => name.test(rule))
      .map(([rule, setting]) => {
        const [severity, ...options] = [setting].flat();
        const scope = { ...(basePath && { basePath }), ...(files && { files }), ...(ignores && { ignores }) };
        return { rule, severity, options, scope };
      }),
  );
}

function isOn({ severity }: Setting): boolean {
  return severity !== 'off' && severity !== 0;
}

function mentions(settings: Setting[], word: string): boolean {
  return settings.some(({ options }) => JSON.stringify(options).includes(word));
}

/** ESLint also takes functions as patterns, and a base path is usually this machine's. */
function isData({ basePath, files = [], ignores = [] }: EslintEntry): boolean {
  return (
    basePath === undefined && [...files, ...ignores].flat().every((pattern) => typeof pattern === 'string')
  );
}
