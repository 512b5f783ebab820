import { newSolver, solverOf } from '../engine/constraints/solver.js';
import { FREE, type Cells, type Problem } from '../engine/problem/problem.js';
import { FAIL, PASS, type Rule, withEnds } from '../engine/problem/rule.js';
import { LIMITS } from '../support/limits.js';
import { formatNumber, messageOf, plural } from '../support/wording.js';
import { describeCells } from './compiled-model.js';
import { describeValue, shortened } from './describe-value.js';
import { FAULT, PredicateRunner, type Predicate } from './expressions/predicate-runner.js';
import { readsUnknown } from './expressions/strict-row.js';
import { tabulatePredicate } from './expressions/tabulate-predicate.js';
import type { ModelProblems } from './model-problems.js';
import { parameterInfo } from './parameter-info.js';
import { guardWithoutWaiting } from './promise-guards.js';
import { makeValue, sizeOf, type Parameter } from './read-parameters.js';

/** Turns a model's predicates into rules, and words what goes wrong with them. */
export class PredicateCompiler {
  private readonly names: string[];
  private knownRunner?: PredicateRunner;
  /** Predicates that went wrong only on cells that perhaps no row holds. */
  private readonly withFaults: { predicate: Predicate; field: string; rule: Rule }[] = [];

  /** The parameters under the rules of `when` alone, once those are known. */
  private reachable?: Problem;

  constructor(
    private readonly parameters: Parameter[],
    private readonly problems: ModelProblems,
  ) {
    this.names = parameters.map(({ name }) => name);
  }

  /** The rule may lead to `FAULT`: call {@link restrictTo} once the rules of `when` are known. */
  compile(predicate: Predicate, field: string): Rule | undefined {
    const { runner, problems } = this;
    runner.load(predicate);
    const tabulation = tabulatePredicate(runner, (cells) => this.mayBeUnreachable(cells));
    switch (tabulation.outcome) {
      case 'table':
        if (tabulation.hasFaults && !this.reachable)
          this.withFaults.push({ predicate, field, rule: tabulation.rule });
        return tabulation.rule;
      case 'fault':
        return void this.reportFault(field);
      case 'unknown name':
        return void problems.add(`${field} ${readsUnknown(runner.unknownName!, this.names)}`);
      case 'impure':
        return void problems.add(
          `${field} reads different parameters when run again on the same row. Make it depend on the row alone.`,
        );
      case 'past limit':
        return problems.fail(this.describeExcess(field), 'LIMIT');
    }
  }

  /** Reports the predicates that go wrong on a row that `problem` allows: those so far, and later ones at once. */
  restrictTo(problem: Problem): void {
    this.reachable = problem;
    for (const { predicate, field, rule } of this.withFaults) {
      const goesWrong = withEnds(rule, (end) => (end === FAULT ? PASS : FAIL));
      const solver = newSolver({ ...problem, rules: [...problem.rules, goesWrong] });
      const row = solver.complete(problem.sizes.map(() => FREE));
      if (!row) continue;
      this.runner.load(predicate);
      this.runner.run((column) => row[column]);
      this.reportFault(field);
    }
  }

  /** It is costly to make for thousands of parameters, and a model from a file has no predicates. */
  private get runner(): PredicateRunner {
    if (this.knownRunner) return this.knownRunner;
    const sizes = this.parameters.map((parameter) => Math.max(1, sizeOf(parameter)));
    return (this.knownRunner = new PredicateRunner(this.names, sizes, (column) =>
      Array.from({ length: sizes[column] }, (_, index) =>
        makeValue(this.parameters[column], index, guardWithoutWaiting),
      ),
    ));
  }

  private mayBeUnreachable(cells: Cells): boolean {
    const { parameters } = this;
    if (this.reachable) {
      const row = parameters.map(() => FREE);
      for (const [column, value] of cells) row[column] = value;
      return !solverOf(this.reachable).complete(row);
    }
    const invalid = cells.filter(([column, value]) => parameters[column].values[value]?.invalid);
    return invalid.length > 1 || cells.some(([column]) => parameters[column].conditional);
  }

  private reportFault(field: string): void {
    const { parameters, problems } = this;
    const cells = this.runner.cells();
    // A parameter without values has been reported, and is the likely cause.
    if (cells.some(([column]) => parameters[column].values.length === 0)) return;
    const misbehaviour = this.runner.misbehaviour!;
    const input =
      cells.length > 0 ? ` for ${describeCells({ parameters: parameters.map(parameterInfo) }, cells)}` : '';
    const inactive = cells.find(([column, value]) => value === parameters[column].values.length);
    const note = inactive ? ` ${parameters[inactive[0]].name} is undefined where its \`when\` is false.` : '';
    const fix = `Make it return true or false for every row.${note}`;
    if ('thrown' in misbehaviour) {
      problems.add(`${field} threw "${messageOf(misbehaviour.thrown)}"${input}. ${fix}`, misbehaviour.thrown);
    } else {
      problems.add(`${field} returned ${describeValue(misbehaviour.returned)}${input}. ${fix}`);
    }
  }

  private describeExcess(field: string): string {
    const read = this.runner.cells().map(([column]) => this.names[column]);
    return (
      `${field} needs more than ${formatNumber(LIMITS.predicateEvaluations)} evaluations, which is the limit: ` +
      `it runs once for each combination of the ${plural(read.length, 'parameter')} that it reads (${shortened(read.join(', '))}). ` +
      'Split it into several predicates, or write it as an expression string. ' +
      'Destructuring reads every parameter that it names; row.name reads one only when it is needed.'
    );
  }
}
