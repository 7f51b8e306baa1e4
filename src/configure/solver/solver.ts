import type { Steps } from '../../budget.js';
import type { Compiled } from '../../compiler/compile.js';
import type { Declarations } from '../../compiler/declare.js';
import type { Brancher, Decidable } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { ALL_BITS, type Literal, maskOf, not, type Word, wordOf } from '../../kernel/core/literals.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';
import { type Assumption, TreeSearch } from '../../search/tree-search.js';
import { defaultBrancher } from '../../solve/plan.js';
import { Mender } from './mender.js';
import { addBits, Wishes } from './wishes.js';
import { WitnessGuide } from './witness-guide.js';

/** A learning search on one model, which is asked again and again for a solution under assumptions. */
export class Solver {
  readonly k: Engine;
  readonly declarations: Declarations;
  readonly guards: readonly Literal[];
  /** The bits of the latest solution, by word. The engine may hold only where it differs from the one before. */
  solution: Int32Array | undefined = undefined;
  private readonly search: TreeSearch;
  /** The defaults: Booleans false and narrow sets small, then the other variables. */
  private readonly absences: Wishes;
  private readonly others: Brancher;
  private readonly mender: Mender | undefined;

  /** From now on the network may gain variables, but no constraints. */
  constructor(compiled: Compiled) {
    const k = (this.k = compiled.k);
    this.declarations = compiled.declarations;
    this.guards = compiled.guards;
    const absences = new Map<Word, number>();
    const others: Decidable[] = [];
    for (const { members } of compiled.declarations.byName.values()) {
      for (const member of members) {
        const { kind, id } = member;
        if (kind === 'bool') addBits(absences, wordOf(not(id)), maskOf(id));
        else if (kind === 'int' || !isNarrow(k, id)) others.push(member);
        else for (const word of k.net.sets[id].slots) addBits(absences, word ^ 1, ALL_BITS);
      }
    }
    this.search = new TreeSearch(k, { learning: true });
    this.absences = Wishes.of(absences);
    this.others = defaultBrancher(k, others, compiled);
    this.mender = Mender.suits(k) ? new Mender(k) : undefined;
  }

  /** Drops all assumptions, so that the network may grow. */
  readonly toRoot = (): void => this.search.toRoot();

  /** Whether there is a solution. What the engine, `solution` and `core` tell holds until the caller next yields. */
  *solve(assumptions: readonly Assumption[], wishes?: Wishes): Steps<boolean> {
    const { k, search, mender, solution: base } = this;
    const repair = mender && base && { mender, base };
    const guide = new WitnessGuide(search.learner!.activity, this.absences, this.others, wishes, repair);
    if (!(yield* search.solve(assumptions, guide))) return false;
    const { bits } = k;
    const solution = bits.slice(0, k.net.words.length);
    if (repair) {
      for (let word = 0; word < base.length; word++) solution[word] |= base[word] & ~bits[word ^ 1];
    }
    this.solution = solution;
    k.fuel -= solution.length >> 3;
    return true;
  }

  /** After a refutation: assumptions that are enough for it. */
  core(): Set<Assumption> {
    return this.search.core();
  }
}
