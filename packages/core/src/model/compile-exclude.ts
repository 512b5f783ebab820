import { FAIL, PASS, RuleBuilder, type Rule } from '../engine/problem/rule.js';
import { isPlainObject, placeFinder } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import type { Condition } from './condition-compiler.js';
import { describeValue, shortened } from './describe-value.js';
import { INACTIVE_KEY } from './keys.js';
import { locatorOf } from './located-entry.js';
import { listOf, type ModelProblems } from './model-problems.js';
import { sizeOf, type Parameter } from './read-parameters.js';
import type { ValueFinder } from './value-finder.js';

/** One parameter of an entry, and the indexes of the values that match. */
interface Cell {
  column: number;
  matches: Set<number>;
}

/** Takes the end of a sentence about an entry, and the name and the value in the entry that are at fault. */
type Report = (message: string, name?: string, item?: unknown) => void;

/** For each entry of `exclude`, the rule that no row matches all of its cells. */
export function compileExclude(
  exclude: unknown,
  parameters: Parameter[],
  finder: ValueFinder,
  problems: ModelProblems,
): Condition[] {
  const names = parameters.map(({ name }) => name);
  const columnOf = placeFinder(names);

  function readEntry(entry: unknown, report: Report): Cell[] {
    if (!isPlainObject(entry)) {
      report(`is ${describeValue(entry)}. Give an object from parameter name to a value, or to several.`);
      return [];
    }
    if (Object.keys(entry).length === 0)
      report('is empty, so it would exclude every row. Give it a parameter and a value, or remove it.');
    return Object.entries(entry).flatMap(([name, given]) => {
      const column = columnOf(name);
      if (column >= 0) return { column, matches: readCell(column, given, report) };
      report(`names ${name}, which is not a parameter. ${suggest(name, names)}`, name);
      return [];
    });
  }

  function readCell(column: number, given: unknown, report: Report): Set<number> {
    const { name, values, conditional } = parameters[column];
    const matches = new Set<number>();
    // A parameter without values has been reported.
    if (values.length === 0) return matches;
    const isList =
      Array.isArray(given) &&
      (values[0].label !== undefined || finder.indexOf(column, given, 'include') === undefined);
    const items: unknown[] = isList ? given : [given];
    if (items.length === 0)
      report(
        `gives ${name} an empty list, so it would exclude nothing. List a value, or remove the entry.`,
        name,
      );
    for (const item of items) {
      const inactive = conditional && item === undefined ? values.length : undefined;
      const index = finder.indexOf(column, item, 'include') ?? inactive;
      if (index !== undefined) matches.add(index);
      else {
        report(finder.describeUnknown(column, item), name, item);
        // The rest of a range that overshoots would say the same.
        break;
      }
    }
    return matches;
  }

  return listOf(exclude, 'exclude', problems).map((entry, index) => {
    const field = `exclude[${index}]`;
    const cells = readEntry(entry, (problem, name, item) => {
      const message = `${field} ${problem}`;
      const place = locatorOf(entry)?.(name, item);
      if (place) problems.addFinding({ ...place, message }, place, field);
      else problems.add(message);
    });
    return {
      rules: [ruleAgainst(cells, parameters)],
      describe: () => `${field} \`${shortened(textOf(cells, parameters))}\``,
    };
  });
}

/** It reads the parameters in the order of their names, so that no reordering changes the model's fingerprint. */
function ruleAgainst(cells: Cell[], parameters: Parameter[]): Rule {
  const builder = new RuleBuilder();
  const byName = cells.toSorted((a, b) => (parameters[a.column].name < parameters[b.column].name ? -1 : 1));
  let root = FAIL;
  for (const { column, matches } of byName.reverse()) {
    const length = sizeOf(parameters[column]);
    const next = Array.from({ length }, (_, value) => (matches.has(value) ? root : PASS));
    root = length === 0 ? PASS : builder.branch(column, next);
  }
  return builder.finish(root);
}

/** `os=windows, node=20 or 22`. */
function textOf(cells: Cell[], parameters: Parameter[]): string {
  return cells
    .map(({ column, matches }) => {
      const { name, values } = parameters[column];
      return `${name}=${[...matches].map((index) => values.at(index)?.key ?? INACTIVE_KEY).join(' or ')}`;
    })
    .join(', ');
}
