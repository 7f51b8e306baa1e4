import { finish, type Steps } from '../budget.js';
import type { BoolNode, IntNode, Node, SetNode } from '../ir/nodes.js';
import { SIGNATURES, sortOf } from '../ir/signatures.js';
import { fold } from '../ir/structure.js';
import { addClause } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { type IntView, type Literal, type SetId, TRUE, unpackView } from '../kernel/core/literals.js';
import { shiftedVariable } from '../kernel/post/int-relations.js';
import { intTerm, sumVariable } from '../kernel/post/linear.js';
import { andLiteral } from '../kernel/post/logic.js';
import { type Affine, isShift, keyOf } from './affine.js';
import type { Declarations } from './declare.js';
import { lowerCondition } from './expressions/condition.js';
import { lowerInt } from './expressions/integer.js';
import { lowerSet } from './expressions/set.js';
import { Deferred } from './implied/deferred.js';
import { Meetings } from './implied/meetings.js';

/** A value, and the literals that are all true exactly when its expression is defined. */
interface Lowered {
  readonly value: unknown;
  readonly needs: readonly Literal[];
}

/** Below this many levels of nesting, an expression is lowered bottom-up instead, without recursion. */
const MAX_RECURSION = 100;
const FUEL_PER_NODE = 10;
const NO_NEEDS: readonly Literal[] = [];

/**
 * Turns expressions into kernel variables. Every variable that it adds is a total function of the declared
 * ones, fixed by propagation once those are. So lowering never changes the solutions or their number.
 */
export class Lowering {
  readonly deferred: Deferred;
  readonly meetings = new Meetings(this);
  /** Collects what the nearest enclosing condition needs to be defined; absent when that condition must hold. */
  private needs: Literal[] | undefined = undefined;
  private depth = 0;
  private lowered = new Map<Node, Lowered>();
  private readonly numbered = new Map<string, unknown>();

  constructor(
    readonly engine: Engine,
    readonly declarations: Declarations,
    /** Whether each constraint has a guard of its own, and a search may switch on any of them. */
    hasSwitches = false,
  ) {
    this.deferred = new Deferred(engine, hasSwitches);
  }

  set(node: SetNode): SetId {
    if (node.op === 'setVar') return this.declarations.idOf(node);
    return this.lower(node, () => lowerSet(this, node));
  }

  sum(node: IntNode): Affine {
    if (!('args' in node) || node.op === 'toInt') return lowerInt(this, node);
    const sum = this.lower(node, () => lowerInt(this, node));
    // Whoever asks for a sum goes through its terms.
    this.engine.charge(4 * sum.terms.length);
    return sum;
  }

  int(node: IntNode): IntView {
    return node.op === 'intVar' ? this.declarations.idOf(node) : this.variableOf(this.sum(node));
  }

  literal(node: BoolNode): Literal {
    if (node.op === 'boolVar') return this.declarations.idOf(node);
    return this.lower(node, () => lowerCondition(this, node));
  }

  sets(nodes: readonly SetNode[]): SetId[] {
    return nodes.map((node) => this.set(node));
  }

  ints(nodes: readonly IntNode[]): IntView[] {
    return nodes.map((node) => this.int(node));
  }

  variableOf(sum: Affine): IntView {
    const { terms, offset } = sum;
    return this.share(`sum ${keyOf(sum)}`, () => {
      if (isShift(sum)) return shiftedVariable(this.engine, unpackView(terms[0].item), offset);
      const total = sumVariable(this.engine, terms, offset);
      this.deferred.noteEquation([...terms, intTerm(-1, total)], 0 - offset, TRUE);
      return total;
    });
  }

  /** A literal that is true when all of these are. */
  all(literals: readonly Literal[]): Literal {
    if (literals.length <= 1) return literals[0] ?? TRUE;
    return this.share(`and ${literals}`, () => andLiteral(this.engine, literals));
  }

  /** Shares equal subexpressions: `key` names an operation over operands that are lowered already. */
  share<T>(key: string, make: () => T): T {
    if (!this.numbered.has(key)) this.numbered.set(key, make());
    return this.numbered.get(key) as T;
  }

  /** Says that the expression being lowered is defined only where `literal` is true. */
  need(literal: Literal): void {
    if (literal === TRUE) return;
    if (this.needs) this.needs.push(literal);
    else addClause(this.engine, [literal]);
  }

  /** Whether an undefined value here would break a constraint, so that it can be ruled out at once. */
  get mustBeDefined(): boolean {
    return this.needs === undefined;
  }

  /** Runs `body`, and hands back what it needs to be defined instead of passing that on. */
  apart<T>(body: () => T): [value: T, needs: Literal[]] {
    const outer = this.needs;
    try {
      const needs = (this.needs = []);
      return [body(), needs];
    } finally {
      this.needs = outer;
    }
  }

  /** Posts what was put off. Call it after each batch of lowering, before propagating for good. */
  finish(observed?: IntView): void {
    finish(this.finishInSteps(observed));
  }

  *finishInSteps(observed?: IntView): Steps<void> {
    yield* this.meetings.post();
    yield* this.deferred.post(observed);
    // A size that was only bounded is left unfixed, so nothing that mentions one may be reused.
    this.lowered = new Map();
    this.numbered.clear();
  }

  private lower<T>(node: Node, make: () => T): T {
    if (this.depth === MAX_RECURSION && !this.lowered.has(node)) this.lowerBottomUp(node);
    let known = this.lowered.get(node);
    if (!known) {
      this.engine.charge(FUEL_PER_NODE);
      this.depth++;
      try {
        const [value, needs] = this.needs ? this.apart(make) : [make(), NO_NEEDS];
        this.lowered.set(node, (known = { value, needs: needs.length > 1 ? [...new Set(needs)] : needs }));
      } finally {
        this.depth--;
      }
    }
    for (const literal of known.needs) this.need(literal);
    return known.value as T;
  }

  private lowerBottomUp(root: Node): void {
    this.depth++;
    try {
      this.apart(() =>
        fold(root, new Map(), (node) => {
          if (!('args' in node)) return;
          const sort = sortOf(SIGNATURES[node.op][0]);
          if (sort === 'set') this.set(node as SetNode);
          else if (sort === 'int') this.sum(node as IntNode);
          else this.literal(node as BoolNode);
        }),
      );
    } finally {
      this.depth--;
    }
  }
}
