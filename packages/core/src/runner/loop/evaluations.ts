import { readFileSync } from 'node:fs';

interface Evaluation {
  source: string;
  pastCalls: Set<string>;
}

const latest = new Map<string, Evaluation>();

/**
 * An object that is the same throughout one evaluation of a test file, for a runner that does not say when one starts.
 * The file is being evaluated again if it was edited, or if one of its calls comes round again.
 */
export function evaluationOf(testFile: string, call: string): object {
  const source = readFileSync(testFile, 'utf8');
  const last = latest.get(testFile);
  const goesOn = last?.source === source && !last.pastCalls.has(call);
  const evaluation = goesOn ? last : { source, pastCalls: new Set<string>() };
  latest.set(testFile, evaluation);
  // Not at once, since a loop also comes round to the same call.
  void Promise.resolve().then(() => evaluation.pastCalls.add(call));
  return evaluation;
}
