import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { type Activity, NO_LITERAL } from '../../kernel/learning/activity.js';
import { Decision } from '../../search/guides/guide.js';
import { QuestionGuide } from '../../search/guides/question-guide.js';
import type { Patcher } from './patcher.js';
import type { WantedLiterals } from './wanted-literals.js';

/** Steers an easy search to a solution that has many wanted literals, and otherwise differs little from an earlier one. */
export class WitnessGuide extends QuestionGuide {
  /** The level of the latest wanted literal, while nothing has been undone since. */
  private tryLevel = -1;
  /** The opposite of a wanted literal that has just failed. Deciding it closes the others that would fail for its sake. */
  private denial = NO_LITERAL;

  constructor(
    activity: Activity,
    private readonly absences: WantedLiterals,
    others: Brancher,
    private readonly wanted: WantedLiterals | undefined,
    private readonly patch: { readonly patcher: Patcher; readonly base: Int32Array } | undefined,
  ) {
    super(activity, [absences, others]);
  }

  override decide(engine: Engine, choice: Choice): Decision {
    const { denial, wanted, patch } = this;
    if (this.isHard) return super.decide(engine, choice);
    this.denial = NO_LITERAL;
    if (denial !== NO_LITERAL && engine.isOpen(denial)) return decideOn(denial, choice);
    const literal = wanted ? wanted.next(engine) : NO_LITERAL;
    if (literal !== NO_LITERAL) {
      this.tryLevel = engine.level + 1;
      return decideOn(literal, choice);
    }
    return patch ? decideOn(patch.patcher.next(patch.base), choice) : super.decide(engine, choice);
  }

  /** Learning from a failed try would often jump back over many unrelated ones, only to make them again. */
  override onFailure(engine: Engine): boolean {
    if (this.tryLevel !== engine.level) return super.onFailure(engine);
    this.denial = not(this.wanted!.dropLatest());
    return true;
  }

  onBacktrack(): void {
    this.tryLevel = -1;
    this.wanted?.rewind();
    this.absences.rewind();
    this.patch?.patcher.rewind();
  }
}

function decideOn(literal: Literal, choice: Choice): Decision {
  if (literal === NO_LITERAL) return Decision.None;
  choice.literal(literal);
  return Decision.Distinct;
}
