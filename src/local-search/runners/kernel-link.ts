import type { Steps } from '../../budget.js';
import type { Brancher, Decidable } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  complement,
  type IntView,
  type Literal,
  maskOf,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import { memberLiteral } from '../../kernel/variables/set-layout.js';
import { QuestionGuide } from '../../search/guides/question-guide.js';
import type { Incumbent } from '../../search/incumbent.js';
import type { TreeSearch } from '../../search/tree-search.js';
import type { Slot } from '../state/graph.js';
import type { SlotTable } from '../state/slot-table.js';
import type { Layout } from '../translate/layout.js';

/** Offsets within the record of one membership. */
const enum Membership {
  Slot,
  Value,
  Literal,
  Size,
}

/** How much of its value a slot keeps in a neighbourhood. */
export const enum Hold {
  Fixed,
  Free,
  /** An integer may only fall. */
  AtMost,
}

/** Asks the kernel about assignments of the slots. So only what the kernel accepts is ever reported. */
export class KernelLink {
  private readonly memberships: Int32Array;
  private readonly ints: readonly (readonly [Slot, IntView])[];

  constructor(
    readonly search: TreeSearch,
    readonly incumbent: Incumbent,
    private readonly branchers: readonly Brancher[],
    layout: Layout,
    private readonly slots: SlotTable,
  ) {
    const { variables } = incumbent;
    const literalOf = ({ kind, id }: Decidable, element: number): Literal =>
      kind === 'bool' ? id : memberLiteral(search.k, id, element);
    const records: number[] = [];
    for (const [member, place] of layout.sets) {
      place.slots.forEach((slot, element) =>
        records.push(slot, place.valueOf(element), literalOf(variables[member], element)),
      );
      search.k.charge(place.slots.size);
    }
    this.memberships = new Int32Array(records);
    this.ints = [...layout.ints].map(([member, slot]) => [slot, variables[member].id]);
  }

  /** Looks for the solution in which the slots hold `values`. Its cost decides the variables that have no slots. */
  confirm(values: Int32Array, cost: number, maxFailures: number): Steps<boolean | undefined> {
    const { objective } = this.search;
    return this.solveUnder(maxFailures, (engine) => {
      this.pin(engine, values, undefined);
      if (objective !== undefined) engine.setMin(objective, 0 - cost, Reason.None);
    });
  }

  /** Looks for a solution better than the incumbent in which the slots hold `values`, as far as `holds` says. */
  improve(values: Int32Array, holds: Uint8Array, maxFailures: number): Steps<boolean | undefined> {
    return this.solveUnder(maxFailures, (engine) => this.pin(engine, values, holds));
  }

  /** Gives undefined if `maxFailures` were not enough to tell. */
  private solveUnder(maxFailures: number, post: (engine: Engine) => void): Steps<boolean | undefined> {
    const guide = new QuestionGuide(this.search.learner!.activity, this.branchers);
    return this.search.solve([{ post }], guide, maxFailures);
  }

  private pin(engine: Engine, values: Int32Array, holds: Uint8Array | undefined): void {
    const { memberships } = this;
    // The memberships of one word come together, and are set together.
    let word: Word = 0;
    let inside = 0;
    let outside = 0;
    const flush = (): void => {
      engine.setBits(word, inside, Reason.None);
      engine.setBits(complement(word), outside, Reason.None);
      inside = outside = 0;
    };
    for (let at = 0; at < memberships.length; at += Membership.Size) {
      const slot = memberships[at + Membership.Slot];
      if (holds && holds[slot] === Hold.Free) continue;
      const literal = memberships[at + Membership.Literal];
      if (wordOf(literal) !== word) flush();
      word = wordOf(literal);
      if (values[slot] === memberships[at + Membership.Value]) inside |= maskOf(literal);
      else outside |= maskOf(literal);
    }
    flush();
    for (const [slot, view] of this.ints) {
      const hold = holds ? holds[slot] : Hold.Fixed;
      const number = this.slots.numberOf(slot, values[slot]);
      if (hold !== Hold.Free) engine.setMax(view, number, Reason.None);
      if (hold === Hold.Fixed) engine.setMin(view, number, Reason.None);
    }
    engine.fuel -= (memberships.length >> 4) + this.ints.length;
  }
}
