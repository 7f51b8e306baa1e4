import type { Steps } from '../../budget.js';
import type { IR } from '../../ir/nodes.js';
import type { Brancher } from '../../kernel/branching/brancher.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import type { Incumbent } from '../../search/incumbent.js';
import type { TreeSearch } from '../../search/tree-search.js';
import { KernelLink } from './kernel-link.js';
import { LocalSearch } from '../local-search.js';
import { propagatedBounds } from '../member-bounds.js';
import type { MemberValues } from '../state/readout.js';
import type { MemberBounds } from '../translate/layout.js';

const FUEL_PER_MEMBER = 12;

/** What local search and neighbourhood search are given. */
export interface Task {
  /** Its objective is the one to improve. */
  readonly ir: IR;
  /** A learning search of their own, at the root. */
  readonly search: TreeSearch;
  /** Decide whatever an assignment of the slots leaves open. */
  readonly branchers: readonly Brancher[];
  readonly incumbent: Incumbent;
  readonly hint: MemberValues | undefined;
  readonly seed: number;
  /** Whether it should have most of the time, whatever it achieves. */
  readonly isFavoured?: boolean;
  /** A search that began before the model was compiled, and is to go on. */
  readonly begun?: LocalSearch;
  /** Milliseconds until the run ends, or Infinity. */
  timeLeft(): number;
}

/** A local search joined to the kernel and to the best solution of a race. Neighbourhood search shares it. */
export class Improver {
  private leadValues: MemberValues | undefined = undefined;
  private leadSlots: Int32Array | undefined = undefined;

  private constructor(
    readonly task: Task,
    readonly local: LocalSearch,
    readonly link: KernelLink,
  ) {}

  /** Undefined if the model does not suit local search. */
  static *prepare(task: Task): Steps<Improver | undefined> {
    const { ir, search, incumbent, branchers, begun } = task;
    const { k: engine, budget } = search;
    if (engine.failed) return undefined;
    const local = begun ?? (yield* LocalSearch.prepare(ir, rootBounds(task), task.seed, budget));
    if (!local) return undefined;
    const link = new KernelLink(
      search,
      incumbent,
      branchers,
      local.translation.layout,
      local.assignment.slots,
    );
    yield* propagateInSteps(engine);
    const improver = new Improver(task, local, link);
    local.timeLeft = task.timeLeft;
    if (!begun) local.walker.load(improver.lead() ?? local.slotsNear(task.hint ?? []));
    return improver;
  }

  /** The slots of the best solution known. */
  lead(): Int32Array | undefined {
    const { lead } = this.task.incumbent;
    if (lead !== this.leadValues) {
      this.leadValues = lead;
      this.leadSlots = this.local.slotsNear(lead!);
    }
    return this.leadSlots;
  }
}

function rootBounds({ incumbent, search }: Task): MemberBounds[] {
  return incumbent.variables.map((variable) => {
    search.budget.charge(FUEL_PER_MEMBER);
    return propagatedBounds(search.k, variable);
  });
}
