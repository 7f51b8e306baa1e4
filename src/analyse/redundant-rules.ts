import type { Steps } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { VariableNames } from '../configure/choices.js';
import { conditionOf } from '../configure/solver/facts.js';
import { mergeByLabel } from '../configure/solver/model-cache.js';
import { Solver } from '../configure/solver/solver.js';
import { objectivesAreDefined } from '../counting/conditions.js';
import type { BoolNode, Constraint } from '../ir/nodes.js';
import { printNode } from '../ir/print.js';
import { addClause, newBoolean } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import { type Literal, not } from '../kernel/core/literals.js';
import type { Call } from './call.js';

/** A run of rules, with one literal that switches them all on. */
interface Run {
  readonly first: number;
  readonly guard: Literal;
  readonly halves?: readonly [Run, Run];
}

/** The rules that cannot be broken while all the others hold. */
export function* findRedundant({ ir, choices, budget }: Call): Steps<string[]> {
  const variables = new VariableNames(ir.variables);
  const rules = mergeByLabel(ir.constraints);
  if (rules.length === 0) return [];
  const denials = rules.map(({ condition }): BoolNode => ({ op: 'not', args: [condition] }));
  const given = [...objectivesAreDefined(ir), ...choices.map((choice) => conditionOf(variables, choice))];
  const constraints: Constraint[] = [...rules, ...[...denials, ...given].map((condition) => ({ condition }))];
  const compiled = yield* compile(
    { variables: ir.variables, constraints, branchings: [] },
    { guarded: true, budget },
  );
  const { k: engine, guards } = compiled;
  const allRules = runOf(engine, guards, 0, rules.length);
  yield* propagateInSteps(engine);
  const solver = new Solver(compiled);
  const redundant: string[] = [];

  // By halves, so that each question has few assumptions, and shares nearly all with the one before.
  function* examine({ first, halves }: Run, others: readonly Literal[]): Steps<void> {
    if (halves) {
      yield* examine(halves[0], [...others, halves[1].guard]);
      yield* examine(halves[1], [...others, halves[0].guard]);
    } else if (!(yield* solver.solve([...others, guards[rules.length + first]]))) {
      const { label, condition } = rules[first];
      redundant.push(label ?? printNode(condition, (name) => variables.lookUp(name)));
    }
  }
  yield* examine(allRules, guards.slice(2 * rules.length));
  return redundant;
}

function runOf(engine: Engine, guards: readonly Literal[], first: number, end: number): Run {
  if (end - first === 1) return { first, guard: guards[first] };
  const middle = (first + end) >> 1;
  const halves = [runOf(engine, guards, first, middle), runOf(engine, guards, middle, end)] as const;
  const guard = newBoolean(engine);
  for (const half of halves) addClause(engine, [not(guard), half.guard]);
  return { first, guard, halves };
}
