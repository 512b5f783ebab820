import { plural } from '../../../support/wording.js';
import type { SourceFile } from '../../text/source-file.js';
import { quoted, type Span } from '../../text/span.js';

/** A comment that starts with the number of a variable. */
interface Label {
  line: Span;
  variable: number;
  name: string;
  /** One word is a name. Several may be a name with spaces, or a sentence. */
  isSure: boolean;
}

/** `c 12 NAME`. Tools for Kconfig write `c 12$ NAME` for a variable that they made up. */
const NUMBERED = /^c\s+(\d+)\$?\s+(\S.*)$/;
/** They may also put the option's type, and its default, after the name. */
const WITH_TYPE = /^(\S+)\s+(?:(?:hidden_|choice_|non)?bool(?:ean)?|tristate|int|hex|string)(?:\s|$)/;
/** What `c 100 variables` counts. */
const COUNTED = /^(?:var(?:iable)?|clause|literal|constraint|feature|solution|model)s?[.,]?$/;

/** A distinct name for each variable, in order: the one that a comment gives it, or else `x12`. */
export function variableNames(source: SourceFile, comments: Span[], variableCount: number): string[] {
  const labels = comments.flatMap((line) => labelOf(line, variableCount) ?? []);
  const given = new Map<number, Label>();
  for (const label of labels.filter(({ isSure }) => isSure)) {
    const earlier = given.get(label.variable);
    if (!earlier) given.set(label.variable, label);
    else if (earlier.name !== label.name) {
      const where = `${quoted(earlier.name)} on line ${source.placeOf(earlier.line).line}`;
      source.report(
        label.line,
        `Variable ${label.variable} is already named ${where}. Remove or reword one comment.`,
      );
    }
  }
  // A doubtful label is a name only as part of a list of names.
  for (const run of runsOf(labels)) {
    if (run.length < variableCount && !run.some(({ isSure }) => isSure)) continue;
    for (const label of run)
      if (!given.has(label.variable) && /\p{L}/u.test(label.name)) given.set(label.variable, label);
  }
  return distinctNames(source, given, variableCount);
}

function labelOf(line: Span, variableCount: number): Label | undefined {
  const [, number, rest] = NUMBERED.exec(line.text) ?? [];
  const variable = Number(number);
  if (!(variable >= 1 && variable <= variableCount)) return undefined;
  const name = WITH_TYPE.exec(rest)?.[1] ?? rest;
  // Without a letter it is more likely a clause that was commented out.
  return { line, variable, name, isSure: /\p{L}/u.test(name) && !/\s/.test(name) && !COUNTED.test(name) };
}

/** The stretches in which the numbers go up by one. */
function runsOf(labels: Label[]): Label[][] {
  const runs: Label[][] = [];
  for (const [place, label] of labels.entries()) {
    if (place > 0 && labels[place - 1].variable === label.variable - 1) runs.at(-1)!.push(label);
    else runs.push([label]);
  }
  return runs;
}

/** A name stays with the first variable that a comment gives it to. Any other adds its number, as in `NAME_12`. */
function distinctNames(source: SourceFile, given: Map<number, Label>, variableCount: number): string[] {
  const variables = Array.from({ length: variableCount }, (_, index) => index + 1);
  const wanted = (variable: number): string => given.get(variable)?.name ?? `x${variable}`;
  const owners = new Map<string, number>();
  for (const variable of [...variables.filter((each) => given.has(each)), ...variables])
    if (!owners.has(wanted(variable))) owners.set(wanted(variable), variable);

  const names = variables.map((variable) => {
    let name = wanted(variable);
    while ((owners.get(name) ?? variable) !== variable) name += `_${variable}`;
    owners.set(name, variable);
    return name;
  });
  const [first, ...others] = [...given.values()].filter(({ variable, name }) => names[variable - 1] !== name);
  if (first) {
    const rest = others.length > 0 ? ` The same goes for ${plural(others.length, 'more name')}.` : '';
    source.warn(
      first.line,
      `Variable ${owners.get(first.name)} is named ${quoted(first.name)} too, so this one is ${quoted(names[first.variable - 1])}.${rest}`,
    );
  }
  return names;
}
