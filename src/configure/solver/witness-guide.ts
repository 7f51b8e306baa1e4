import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { type Activity, NO_LITERAL } from '../../kernel/learning/activity.js';
import { Decision } from '../../search/guides/guide.js';
import { QuestionGuide } from '../../search/guides/question-guide.js';
import type { Mender } from './mender.js';
import type { Wishes } from './wishes.js';

/** Steers an easy search to a solution that grants many wishes, and otherwise differs little from an earlier one. */
export class WitnessGuide extends QuestionGuide {
  /** The level of the latest wish, while nothing has been undone since. */
  private wishLevel = -1;
  /** The opposite of a wish that has just failed. Deciding it closes the wishes that would fail for its sake. */
  private denial = NO_LITERAL;

  constructor(
    activity: Activity,
    private readonly absences: Wishes,
    others: Brancher,
    private readonly wishes: Wishes | undefined,
    private readonly repair: { readonly mender: Mender; readonly base: Int32Array } | undefined,
  ) {
    super(activity, [absences, others]);
  }

  override decide(k: Engine, choice: Choice): Decision {
    const { denial, wishes, repair } = this;
    if (this.isHard) return super.decide(k, choice);
    this.denial = NO_LITERAL;
    if (denial !== NO_LITERAL && k.isOpen(denial)) return decideOn(denial, choice);
    const wish = wishes ? wishes.next(k) : NO_LITERAL;
    if (wish !== NO_LITERAL) {
      this.wishLevel = k.level + 1;
      return decideOn(wish, choice);
    }
    return repair ? decideOn(repair.mender.next(repair.base), choice) : super.decide(k, choice);
  }

  /** Learning from a failed wish would often jump back over many unrelated ones, only to make them again. */
  override onFailure(k: Engine): boolean {
    if (this.wishLevel !== k.level) return super.onFailure(k);
    this.denial = not(this.wishes!.dropLatest());
    return true;
  }

  onBacktrack(): void {
    this.wishLevel = -1;
    this.wishes?.rewind();
    this.absences.rewind();
    this.repair?.mender.rewind();
  }
}

function decideOn(literal: Literal, choice: Choice): Decision {
  if (literal === NO_LITERAL) return Decision.None;
  choice.literal(literal);
  return Decision.Distinct;
}
