import type { Budget, Steps } from '../../budget.js';
import { type CountedPart, countPart } from '../../counting/count-part.js';
import { memory } from '../../counting/counter/cache.js';
import { FALSE, isNegated, type Literal, not, variableOf } from '../../counting/formula/formula.js';
import { type Cases, isSum, type Integer, type Sum } from '../../counting/formula/integers.js';
import type { Bits } from '../../counting/formula/sets.js';
import type { Member, Part } from '../../counting/parts.js';
import { contains, type Domain, fromValues, valuesOf } from '../../domain/ranges.js';
import { LimitError } from '../../errors.js';
import type { Random } from '../random.js';
import type { Assumption, Draw, Solutions, Tally } from './solutions.js';
import { type Layout, layOut, Trace } from './trace.js';

/** A literal for each value or element of a member, or else its binary digits. */
type Encoding = Cases | Sum;

/** The work of counting a part, from which its solutions under any choices follow. */
export class PartCircuit {
  private constructor(
    private readonly counted: CountedPart,
    private readonly layout: Layout,
    readonly budget: Budget,
  ) {}

  static *of(part: Part, budget: Budget): Steps<PartCircuit | undefined> {
    const counted = yield* countPart(part, true, budget);
    return (
      counted &&
      new PartCircuit(counted, yield* layOut(counted.circuit, counted.variableCount, budget), budget)
    );
  }

  /** Whether more than the count was kept. */
  get hasTrace(): boolean {
    const { kind, count } = this.counted.circuit;
    return kind !== 'bare' || count === 0n;
  }

  /** Undefined if the circuit cannot tell. */
  *solutionsUnder(assumptions: readonly Assumption[]): Steps<Solutions | undefined> {
    const literals = assumptions.map((assumption) => this.literalsOf(assumption));
    if (literals.includes(undefined) || (literals.length > 0 && !this.hasTrace)) return undefined;
    const assumed = literals.flat() as Literal[];
    return new CircuitSolutions(this, assumed, yield* this.traceUnder(assumed));
  }

  traceUnder(literals: readonly Literal[]): Steps<Trace> {
    return Trace.under(this.layout, literals, this.budget);
  }

  shownMembers(): Member[] {
    return [...this.counted.meanings.keys()].filter(({ isHidden }) => !isHidden);
  }

  encodingOf(member: Member): Encoding {
    const meaning = this.counted.meanings.get(member) as Integer | Bits;
    return 'literals' in meaning ? meaning.literals : meaning;
  }

  imageOf(literal: Literal): Literal {
    return this.counted.imageOf(literal);
  }

  /** The literals that hold exactly where a member has a value or an element. */
  literalsFor(member: Member, code: number): Literal[] {
    const encoding = this.encodingOf(member);
    if (!contains(member.domain, code)) return [FALSE];
    if (!isSum(encoding)) return [this.imageOf(encoding.get(code)!)];
    const isSet = (worth: number): boolean => Math.floor((code - encoding.offset) / worth) % 2 === 1;
    return encoding.terms.map(([digit, worth]) => this.imageOf(isSet(worth) ? digit : not(digit)));
  }

  private literalsOf({ member, code, holds }: Assumption): Literal[] | undefined {
    if (member.isHidden) return undefined;
    const literals = this.literalsFor(member, code);
    if (holds) return literals;
    return literals.length === 1 ? [not(literals[0])] : undefined;
  }
}

class CircuitSolutions implements Solutions {
  readonly count: bigint;

  constructor(
    private readonly circuit: PartCircuit,
    private readonly assumed: readonly Literal[],
    private readonly trace: Trace,
  ) {
    this.count = trace.count;
  }

  *tally(): Steps<Tally> {
    const { circuit } = this;
    this.expectTrace();
    const timesTrue = yield* this.trace.timesTrue();
    const tally: Tally = new Map();
    for (const member of circuit.shownMembers()) {
      const counts: bigint[] = [];
      for (const code of valuesOf(member.domain)) {
        const literals = circuit.literalsFor(member, code);
        const times = timesTrue[variableOf(literals[0])];
        if (literals.length > 1)
          counts.push((yield* circuit.traceUnder(literals.concat(this.assumed))).count);
        else counts.push(isNegated(literals[0]) ? this.count - times : times);
      }
      tally.set(member, counts);
    }
    return tally;
  }

  *draw(draws: readonly Draw[], random: Random): Steps<void> {
    const { budget } = this.circuit;
    this.expectTrace();
    const members = this.circuit.shownMembers();
    for (const draw of draws) {
      const isTrue = this.trace.draw(random);
      for (const member of members) draw.set(member, this.valueOf(member, isTrue));
      if (budget.isPauseDue()) yield;
    }
  }

  private valueOf(member: Member, isTrue: Uint8Array): Domain {
    const { circuit } = this;
    const encoding = circuit.encodingOf(member);
    const holds = (literal: Literal): boolean => isTrue[circuit.imageOf(literal)] === 1;
    if (isSum(encoding)) {
      return fromValues([
        encoding.terms.reduce((sum, [digit, worth]) => sum + (holds(digit) ? worth : 0), encoding.offset),
      ]);
    }
    circuit.budget.charge(10 + 3 * encoding.size);
    return fromValues([...encoding.keys()].filter((code) => holds(encoding.get(code)!)));
  }

  private expectTrace(): void {
    if (this.circuit.hasTrace) return;
    throw new LimitError(
      `the solutions were counted, but a record of them does not fit in the cache of ${memory.maxBytes / 2 ** 20} MB; make some choices first, or pass fewer variables as over`,
    );
  }
}
