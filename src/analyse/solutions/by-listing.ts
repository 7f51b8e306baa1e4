import type { Budget, Steps } from '../../budget.js';
import { append } from '../../compiler/multimap.js';
import { modelOfPart, type PartModel } from '../../counting/part-model.js';
import type { Member, Part } from '../../counting/parts.js';
import { type Domain, fromValues, valuesOf } from '../../domain/ranges.js';
import { listAll, listingOf } from '../../solve/count.js';
import type { Session } from '../../solve/session.js';
import type { Random } from '../random.js';
import type { Draw, Solutions, Tally } from './solutions.js';

const search = (model: PartModel, budget: Budget): Session => listingOf(model, { sets: 'ranges' }, budget);

/** Goes through the solutions of a part, and again for each further question, so that none need be stored. */
export function* listedSolutions(part: Part, budget: Budget): Steps<Solutions> {
  const model = modelOfPart(part);
  return new ListedSolutions(yield* listAll(search(model, budget)), part, model, budget);
}

class ListedSolutions implements Solutions {
  private readonly shown: readonly Member[];

  constructor(
    readonly count: bigint,
    private readonly part: Part,
    private readonly model: PartModel,
    private readonly budget: Budget,
  ) {
    this.shown = part.members.filter(({ isHidden }) => !isHidden);
  }

  *tally(): Steps<Tally> {
    const seen = new Map(this.shown.map((member) => [member, new Map<number, number>()]));
    const session = search(this.model, this.budget);
    yield* listAll(session, () => {
      for (const [member, value] of this.read(session)) {
        const times = seen.get(member)!;
        for (const code of valuesOf(value)) times.set(code, (times.get(code) ?? 0) + 1);
      }
    });
    const countsOf = (member: Member): bigint[] =>
      valuesOf(member.domain).map((code) => BigInt(seen.get(member)!.get(code) ?? 0));
    return new Map(this.shown.map((member) => [member, countsOf(member)]));
  }

  *draw(draws: readonly Draw[], random: Random): Steps<void> {
    const byRank = new Map<number, Draw[]>();
    for (const draw of draws) {
      const rank = Number(random.bigBelow(this.count)) + 1;
      append(byRank, rank, draw);
    }
    const session = search(this.model, this.budget);
    yield* listAll(session, () => {
      for (const draw of byRank.get(session.solutionCount) ?? []) {
        for (const [member, value] of this.read(session)) draw.set(member, value);
      }
    });
  }

  private read(session: Session): [Member, Domain][] {
    const values = session.values();
    const codeOf = (item: unknown): number => this.part.model.codes.get(item as string) ?? Number(item);
    return this.shown.map((member) => {
      const { kind, names } = member.variable;
      const value = values[this.model.names.get(member)!];
      return [member, kind === 'set' && !names ? (value as Domain) : fromValues([value].flat().map(codeOf))];
    });
  }
}
