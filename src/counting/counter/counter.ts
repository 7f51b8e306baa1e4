import type { Budget, Steps } from '../../budget.js';
import { subsetsBetween } from '../binomials.js';
import { type Formula, type Literal, literalOf, not } from '../formula/formula.js';
import { Assignment } from './assignment.js';
import { Cache } from './cache.js';
import { bare, type Circuit } from './circuit.js';
import { asGroup, type Component, ComponentFinder, leadingDigit } from './components.js';
import { prioritiesOf } from './priorities.js';

const NONE = /* @__PURE__ */ bare(0n);
const ONE = /* @__PURE__ */ bare(1n);
const STEPS_PER_BRANCH = 100;
const MAX_HELD_VARIABLES = 16_000_000;

/** One value of a decision, whose components are being counted. */
interface Branch {
  /** The size of the trail before the decision. */
  readonly start: number;
  readonly free: number[];
  readonly pending: Component[];
  readonly parts: Circuit[];
  count: bigint;
}

/** A component that is being counted. */
interface Frame {
  /** Let go once the second branch has begun. */
  variables: readonly number[];
  readonly key: string;
  readonly decision: Literal;
  /** All its variables are hidden, so one solution is as good as many. */
  readonly isHidden: boolean;
  /** The outcome of the first branch, once `branch` is the second. */
  first: Circuit | undefined;
  branch: Branch;
}

/**
 * Counts the solutions of a formula: it branches, splits what is left into components, and remembers the count of
 * each. The result is bare unless `keepsTrace` is set and the trace fits in memory. It gives up if it must go very
 * deep into very large components.
 */
export function* countFormula(
  formula: Formula,
  keepsTrace: boolean,
  budget: Budget,
): Steps<Circuit | undefined> {
  const assignment = new Assignment(formula);
  if (!assignment.start()) return NONE;
  const finder = new ComponentFinder(assignment, yield* prioritiesOf(formula, budget));
  const counter = new Counter(formula, assignment, finder, new Cache(keepsTrace), budget);
  while (counter.heldVariables <= MAX_HELD_VARIABLES) {
    const result = counter.run();
    if (result) return result;
    yield;
  }
  return undefined;
}

class Counter {
  /** How many variables the frames list between them. */
  heldVariables = 0;
  private readonly root: Branch;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly formula: Formula,
    private readonly assignment: Assignment,
    private readonly finder: ComponentFinder,
    private readonly cache: Cache,
    private readonly budget: Budget,
  ) {
    this.root = this.branchOver([...formula.variables.keys()], 0);
  }

  /** Works until it is time to pause, or the count is known. */
  run(): Circuit | undefined {
    const { frames, assignment, budget } = this;
    do {
      const frame = frames.at(-1);
      const branch = frame?.branch ?? this.root;
      if (branch.count !== 0n && branch.pending.length > 0) this.enter(branch.pending.pop()!);
      else if (frame) this.advance(frame);
      else return this.close(branch);
      assignment.work += STEPS_PER_BRANCH;
      assignment.chargeTo(budget);
    } while (!budget.isPauseDue());
    return undefined;
  }

  private enter(component: Component): void {
    const bits = this.formula.variables;
    const { variables, branch } = component;
    const key = this.finder.keyOf(component);
    const known = this.cache.get(key);
    if (known) return this.deliver(known);
    const group = asGroup(this.assignment, component);
    if (group && !variables.some((variable) => bits[variable].isHidden)) {
      const count = subsetsBetween(variables.length, group.least, group.most, this.budget);
      return this.deliver(this.cache.add(key, { kind: 'group', count, ...group }));
    }
    const { isHidden, placeValue } = bits[branch];
    const decision = literalOf(placeValue ? leadingDigit(this.assignment, bits, branch) : branch);
    this.heldVariables += variables.length;
    this.frames.push({
      variables,
      key,
      decision,
      isHidden,
      first: undefined,
      branch: this.decide(decision, variables),
    });
  }

  /** Goes on from a branch that is done. */
  private advance(frame: Frame): void {
    const outcome = this.close(frame.branch);
    const { first, isHidden } = frame;
    if (!first && !(isHidden && outcome !== NONE)) {
      frame.first = outcome;
      frame.branch = this.decide(not(frame.decision), frame.variables);
      return this.release(frame);
    }
    this.release(frame);
    this.frames.pop();
    const circuit = isHidden && outcome !== NONE ? ONE : either(first!, outcome);
    this.deliver(this.cache.add(frame.key, circuit));
  }

  private release(frame: Frame): void {
    this.heldVariables -= frame.variables.length;
    frame.variables = [];
  }

  private deliver(circuit: Circuit): void {
    const branch = this.frames.at(-1)?.branch ?? this.root;
    branch.count *= circuit.count;
    branch.parts.push(circuit);
  }

  private decide(literal: Literal, variables: readonly number[]): Branch {
    const start = this.assignment.size;
    if (this.assignment.assume(literal)) return this.branchOver(variables, start);
    return { start, free: [], pending: [], parts: [], count: 0n };
  }

  private branchOver(variables: readonly number[], start: number): Branch {
    const unconstrained: number[] = [];
    const pending = this.finder.split(variables, unconstrained);
    // The smallest comes first, since it is the quickest to show that there is no solution.
    pending.sort((a, b) => b.variables.length - a.variables.length);
    const free = unconstrained.filter((variable) => !this.formula.variables[variable].isHidden);
    return { start, free, pending, parts: [], count: 1n << BigInt(free.length) };
  }

  private close({ start, free, parts, count }: Branch): Circuit {
    const { assignment } = this;
    let circuit: Circuit = count === 0n ? NONE : bare(count);
    if (count !== 0n && this.cache.keepsTrace) {
      const literals: Literal[] = [];
      for (let at = start; at < assignment.size; at++) literals.push(assignment.trail[at]);
      // Copies have no spare room.
      circuit = {
        kind: 'product',
        count,
        literals: literals.slice(),
        free: free.slice(),
        parts: parts.slice(),
      };
    }
    assignment.undo(start);
    return circuit;
  }
}

function either(a: Circuit, b: Circuit): Circuit {
  if (a === NONE || b === NONE) return a === NONE ? b : a;
  return { kind: 'split', count: a.count + b.count, parts: [a, b] };
}
