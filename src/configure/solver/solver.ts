import type { Steps } from '../../budget.js';
import type { Compiled } from '../../compiler/compile.js';
import type { Declarations } from '../../compiler/declare.js';
import type { Brancher, Decidable } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  ALL_BITS,
  complement,
  type Literal,
  maskOf,
  not,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';
import { Refuter } from '../../relaxation/refuter.js';
import { Decision, type Guide } from '../../search/guides/guide.js';
import { type Assumption, TreeSearch } from '../../search/tree-search.js';
import { defaultBrancher } from '../../solve/plan.js';
import { Patcher } from '../witnesses/patcher.js';
import { addBits, WantedLiterals } from '../witnesses/wanted-literals.js';
import { WitnessGuide } from '../witnesses/witness-guide.js';

const NO_DECISIONS: Guide = { decide: () => Decision.None, takeRestart: () => false, onFailure: () => false };

/** A learning search on one model, which is asked again and again for a solution under assumptions. */
export class Solver {
  readonly engine: Engine;
  readonly declarations: Declarations;
  readonly guards: readonly Literal[];
  /** The bits of the latest solution, by word. The engine may hold only where it differs from the one before. */
  solution: Int32Array | undefined = undefined;
  private readonly search: TreeSearch;
  private readonly refuter: Refuter;
  /** The defaults: Booleans false and narrow sets small, then the other variables. */
  private readonly absences: WantedLiterals;
  private readonly others: Brancher;
  private readonly patcher: Patcher | undefined;

  /** From now on the network may gain variables, but no constraints. */
  constructor(compiled: Compiled) {
    const engine = (this.engine = compiled.k);
    this.declarations = compiled.declarations;
    this.guards = compiled.guards;
    const absences = new Map<Word, number>();
    const others: Decidable[] = [];
    for (const { members } of compiled.declarations.byName.values()) {
      for (const member of members) {
        const { kind, id } = member;
        if (kind === 'bool') addBits(absences, wordOf(not(id)), maskOf(id));
        else if (kind === 'int' || !isNarrow(engine, id)) others.push(member);
        else for (const word of engine.net.sets[id].slots) addBits(absences, complement(word), ALL_BITS);
      }
    }
    this.search = new TreeSearch(engine, { learning: true });
    this.refuter = new Refuter(this.search);
    this.absences = new WantedLiterals(absences);
    this.others = defaultBrancher(engine, others, compiled);
    this.patcher = Patcher.suits(engine) ? new Patcher(engine) : undefined;
  }

  /** Drops all assumptions, so that the network may grow. */
  readonly toRoot = (): void => this.search.toRoot();

  /** Whether there is a solution. What the engine, `solution` and `core` tell holds until the caller next yields. */
  *solve(assumptions: readonly Assumption[], wanted?: WantedLiterals): Steps<boolean> {
    const { engine, search, patcher, solution: base } = this;
    const patch = patcher && base && { patcher, base };
    const guide = new WitnessGuide(search.learner!.activity, this.absences, this.others, wanted, patch);
    if (!(yield* this.refuter.solve(assumptions, guide))) return false;
    const { bits } = engine;
    const solution = bits.slice(0, engine.net.words.length);
    if (patch) {
      for (let word = 0; word < base.length; word++) solution[word] |= base[word] & ~bits[complement(word)];
    }
    this.solution = solution;
    engine.fuel -= solution.length >> 3;
    return true;
  }

  /** Leaves in the engine what follows from assumptions that have a solution, until the caller next yields. */
  *propagateUnder(assumptions: readonly Assumption[]): Steps<void> {
    yield* this.search.solve(assumptions, NO_DECISIONS);
  }

  /** After a refutation: assumptions that are enough for it. */
  core(): Set<Assumption> {
    return this.search.core();
  }
}
