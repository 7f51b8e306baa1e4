import { Budget, type Steps } from '../budget.js';
import { append } from '../compiler/multimap.js';
import { type Fact, VariableNames, memberIndex, subjectOf } from '../configure/choices.js';
import { conditionOf } from '../configure/solver/facts.js';
import { Once } from '../configure/solver/once.js';
import { RecentlyUsed } from '../configure/solver/recently-used.js';
import { asLoneMember } from '../counting/lone-member.js';
import { type Member, type ModelMembers, type Part, partsOf } from '../counting/parts.js';
import { allAnswers, type Contender, firstAnswer } from '../counting/turns.js';
import type { IR } from '../ir/nodes.js';
import { ArithmeticSolutions } from './solutions/by-arithmetic.js';
import { PartCircuit } from './solutions/by-circuit.js';
import { listedSolutions } from './solutions/by-listing.js';
import type { Assumption, Solutions } from './solutions/solutions.js';

/** For how many values of `over` the work on one model is kept. */
const MAX_KEPT = 4;
/** The turns that the circuit of a part has to itself, and the share of each other way after that. */
const HEAD_START = 300;
const UNDER_CHOICES_SHARE = 1 / 2;
const LISTING_SHARE = 1 / 8;

/** What is kept of one part. */
interface Kept {
  readonly circuit: Once<PartCircuit | undefined>;
  /** Its solutions under no choice. */
  all?: Solutions;
}

/** All that is kept for one model, with one choice of the variables that tell solutions apart. */
export class Analysis {
  /** Pays on behalf of whichever call is running. */
  readonly budget = new Budget();
  private readonly parts: Once<Part[]>;
  private readonly variables: VariableNames;
  private readonly kept = new Map<Part, Kept>();

  constructor(ir: IR, over: readonly string[] | undefined) {
    this.parts = new Once(() => partsOf(ir, over, this.budget));
    this.variables = new VariableNames(ir.variables);
  }

  *members(): Steps<ModelMembers> {
    return (yield* this.parts.get())[0].model;
  }

  /** The solutions of each independent part, or nothing if the choices leave none. */
  *solutionsUnder(choices: readonly Fact[]): Steps<Solutions[] | undefined> {
    const parts = yield* this.parts.get();
    const byMember = new Map<Member, Assumption[]>();
    for (const choice of choices) {
      const assumption = this.assumptionOf(choice, parts[0].model);
      append(byMember, assumption.member, assumption);
    }
    const solving = parts.map((part) =>
      this.solve(
        part,
        part.members.flatMap((member) => byMember.get(member) ?? []),
      ),
    );
    return yield* allAnswers(solving, ({ count }) => count === 0n);
  }

  private *solve(part: Part, assumptions: readonly Assumption[]): Steps<Solutions> {
    const { budget } = this;
    const isWhole = assumptions.length === 0;
    const conditions = assumptions.map(({ condition }) => condition);
    const narrowed = isWhole ? part : { ...part, conditions: part.conditions.concat(conditions) };
    const lone = asLoneMember(narrowed);
    if (lone) return new ArithmeticSolutions(lone, budget);

    const kept = this.kept.get(part) ?? { circuit: new Once(() => PartCircuit.of(part, budget)) };
    this.kept.set(part, kept);
    if (isWhole && kept.all) return kept.all;
    // Choices can make a hard part easy, and search is far better at tight puzzles.
    const contenders: Contender<Solutions>[] = [
      { steps: solutionsOf(kept.circuit.get(), assumptions), delay: 0, share: () => 1 },
      { steps: listedSolutions(narrowed, budget), delay: HEAD_START + 1, share: () => LISTING_SHARE },
    ];
    if (!isWhole) {
      const steps = solutionsOf(PartCircuit.of(narrowed, budget), []);
      contenders.push({ steps, delay: HEAD_START, share: () => UNDER_CHOICES_SHARE });
    }
    const solutions = yield* firstAnswer(contenders);
    if (isWhole) kept.all = solutions;
    return solutions;
  }

  private assumptionOf(choice: Fact, model: ModelMembers): Assumption {
    const name = choice.variable;
    const member = model.memberOf({ name, index: memberIndex(this.variables.lookUp(name)!, choice.index) });
    const subject = subjectOf(choice);
    const code = typeof subject === 'string' ? model.codes.get(subject)! : Number(subject);
    const condition = conditionOf(this.variables, choice);
    return { member, code, holds: choice.exclude === undefined, condition };
  }
}

function* solutionsOf(
  circuit: Steps<PartCircuit | undefined>,
  assumptions: readonly Assumption[],
): Steps<Solutions | undefined> {
  const built = yield* circuit;
  return built && (yield* built.solutionsUnder(assumptions));
}

const analyses = /* @__PURE__ */ new WeakMap<IR, RecentlyUsed<Analysis>>();

export function analysisOf(ir: IR, over: readonly string[] | undefined): Analysis {
  if (!analyses.has(ir)) analyses.set(ir, new RecentlyUsed(MAX_KEPT));
  const key = over ? JSON.stringify([...over].sort()) : '';
  return analyses.get(ir)!.get(key, () => new Analysis(ir, over));
}
