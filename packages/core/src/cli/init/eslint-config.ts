import { pathToFileURL } from 'node:url';
import type { Node } from '@babel/types';
import { messageOf } from '../../support/wording.js';
import { type CodeStyle, JSON_STYLE, literal, PLAIN_STYLE } from './code-style.js';
import { ConfigFile } from './config-file.js';
import { append, applyEdits, type List } from './edits.js';
import { type EslintEntry, FOCUS_RULE, FOCUSED_SUITE, missingRules, TEST_CALLS } from './eslint-rules.js';
import { type Project, withExtensions } from './project.js';
import type { Runner } from './runner.js';
import { advise, alreadySetUp, editOrAdvise, type Step, UnsafeEdit } from './step.js';

const FLAT_CONFIGS = withExtensions('eslint.config', 'js mjs cjs ts mts cts');
const OLD_CONFIGS = ['.eslintrc', ...withExtensions('.eslintrc', 'js cjs yaml yml json')];
/** Calls that take entries, or one array of them. */
const WRAPPERS = /^(defineConfig|\w+\.config)$/;

/** Adds entries to the end of ESLint's config. A project without a config gets none. */
export async function setUpEslint(project: Project, runner: Runner): Promise<Step[]> {
  const path = project.findUpwards(FLAT_CONFIGS);
  if (path === undefined) {
    const old =
      project.findUpwards(OLD_CONFIGS) ?? ('eslintConfig' in project.manifest ? 'package.json' : undefined);
    if (old === undefined) return [];
    return [unreadConfig(project, old, runner, "it is in ESLint's old format")];
  }

  let entries: EslintEntry[];
  try {
    entries = await loadEntries(project.path(path));
  } catch (error) {
    return [unreadConfig(project, path, runner, `it cannot be loaded: ${messageOf(error).split('\n')[0]}`)];
  }
  const { additions, byHand } = missingRules(entries);
  const steps = byHand.map((edit): Step => ({ kind: 'manual', path, ...edit }));
  if (additions.length === 0) return steps.length > 0 ? steps : [alreadySetUp(path)];
  const code = (style: CodeStyle): string => additions.map((entry) => literal(entry, style)).join(',\n');
  const step = editOrAdvise(path, advise('Add this after the other entries.', code(PLAIN_STYLE)), () => {
    project.checkCanEdit(path);
    const file = new ConfigFile(path, project.read(path));
    return applyEdits(file, append(file, entryList(file, file.exported()), code(file.style)));
  });
  return [step, ...steps];
}

/** The config is run, as its text does not show what a shared config sets, or for which files. */
async function loadEntries(path: string): Promise<EslintEntry[]> {
  const module: { default?: unknown } = path.endsWith('ts')
    ? await (await import('jiti')).createJiti(path, { fsCache: false }).import(path)
    : await import(pathToFileURL(path).href);
  return [await (module.default ?? module)].flat(Infinity).map(Object);
}

function entryList(file: ConfigFile, node: Node): List {
  if (node.type === 'ArrayExpression') return node;
  if (node.type !== 'CallExpression' || !WRAPPERS.test(file.textOf(node.callee))) {
    throw new UnsafeEdit('its list of entries is computed');
  }
  const only = node.arguments.length === 1 ? file.resolve(node.arguments[0]) : undefined;
  return only?.type === 'ArrayExpression' ? only : node;
}

/** For a config whose settings are not known. */
function unreadConfig(project: Project, path: string, runner: Runner, reason: string): Step {
  const rules = {
    [`${runner}/no-standalone-expect`]: ['error', { additionalTestBlockFunctions: TEST_CALLS }],
    [FOCUS_RULE]: ['error', FOCUSED_SUITE],
  };
  const advice = advise(
    "Add these rules, and keep any options that you give them now. Leave the first out if you do not use the runner's ESLint plugin.",
    literal(rules, JSON_STYLE),
  );
  return editOrAdvise(path, advice, () => {
    if (project.read(path).includes(FOCUSED_SUITE.selector)) return alreadySetUp(path);
    throw new UnsafeEdit(reason);
  });
}
