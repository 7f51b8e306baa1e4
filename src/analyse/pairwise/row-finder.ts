import type { Budget, Steps } from '../../budget.js';
import { compile, type Compiled } from '../../compiler/compile.js';
import { append } from '../../compiler/multimap.js';
import { VariableNames } from '../../configure/choices.js';
import { conditionOf, literalOf } from '../../configure/solver/facts.js';
import { conditionsOf } from '../../counting/conditions.js';
import type { Member, ModelMembers } from '../../counting/parts.js';
import { type Domain, fromValues, sizeOf } from '../../domain/ranges.js';
import { LimitError } from '../../errors.js';
import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import { type Literal, literalAt, lowestBit, not } from '../../kernel/core/literals.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { domainOf } from '../../kernel/variables/ints.js';
import { QuestionGuide } from '../../search/guides/question-guide.js';
import { TreeSearch } from '../../search/tree-search.js';
import { defaultBrancher } from '../../solve/plan.js';
import type { Call } from '../call.js';
import { factOf } from '../facts.js';
import { itemsOf, shownMembers } from '../show.js';
import type { Draw } from '../solutions/solutions.js';
import { add, type BitSet, has, newBitSet } from './bit-set.js';

/** The table of pairs takes the square of this in bits, which is 200 MB. */
const MAX_VALUES = 40_000;

/** The values of a solution, by their numbers. */
export type Row = BitSet;

/** What is known of the values part way to a solution. */
export interface Knowledge {
  readonly taken: BitSet;
  readonly ruledOut: BitSet;
}

/** Gives the next value to take, as knowledge grows, until it leaves the rest to the solver. */
export type Picker = (known: Knowledge) => number | undefined;

export const isOpen = ({ taken, ruledOut }: Knowledge, value: number): boolean =>
  !has(taken, value) && !has(ruledOut, value);

/** That a member has a value or an element. */
interface Statement {
  readonly member: Member;
  readonly code: number;
  /** The number of the value that says so. Undefined if every solution does. */
  readonly value: number | undefined;
}

/** Finds solutions that have given values. Values that propagation settles at once get no number. */
export class RowFinder {
  private readonly literals: Literal[] = [];
  private readonly valuesByLiteral = new Map<Literal, number[]>();
  private readonly statements: Statement[] = [];
  private search!: TreeSearch;
  private completer!: Brancher;

  private constructor(readonly budget: Budget) {}

  static *of({ ir, choices, budget, where }: Call, model: ModelMembers): Steps<RowFinder | undefined> {
    const variables = new VariableNames(ir.variables);
    const conditions = conditionsOf(ir).concat(choices.map((choice) => conditionOf(variables, choice)));
    const constraints = conditions.map((condition) => ({ condition }));
    const compiled = yield* compile({ variables: ir.variables, constraints, branchings: [] }, { budget });
    const { k: engine, declarations } = compiled;
    yield* propagateInSteps(engine);
    const finder = new RowFinder(budget);
    for (const member of shownMembers(model)) {
      if (!engine.failed) finder.number(compiled, model, member, where);
      if (budget.isPauseDue()) yield;
    }
    const all = ir.variables.flatMap((variable) => declarations.membersOf(variable));
    finder.search = new TreeSearch(engine, { learning: true, budget });
    finder.completer = defaultBrancher(engine, all, compiled, 0, true);
    return engine.failed ? undefined : finder;
  }

  get valueCount(): number {
    return this.literals.length;
  }

  /** What propagation makes of these values. Undefined if it refutes them. */
  *consequencesOf(values: readonly number[]): Steps<Knowledge | undefined> {
    return (yield* this.solve(values, [])) ? this.knowledge() : undefined;
  }

  /** A solution with these values. After a backtrack it needs a new picker. */
  *find(values: readonly number[], newPicker: () => Picker): Steps<Row | undefined> {
    const brancher = new PickingBrancher(this, newPicker);
    const isFound = yield* this.solve(values, [brancher, this.completer], () => brancher.forget());
    return isFound ? this.knowledge().taken : undefined;
  }

  drawOf(row: Row): Draw {
    const codes = new Map<Member, number[]>();
    for (const { member, code, value } of this.statements) {
      if (value === undefined || has(row, value)) append(codes, member, code);
    }
    return new Map(Array.from(codes, ([member, own]) => [member, fromValues(own)]));
  }

  literalOf(value: number): Literal {
    return this.literals[value];
  }

  knowledge(): Knowledge {
    const { literals } = this;
    const engine = this.search.k;
    const known = { taken: newBitSet(literals.length), ruledOut: newBitSet(literals.length) };
    for (let value = 0; value < literals.length; value++) {
      if (engine.isTrue(literals[value])) add(known.taken, value);
      else if (engine.isFalse(literals[value])) add(known.ruledOut, value);
    }
    this.budget.charge(literals.length >> 2);
    return known;
  }

  /** Adds what the trail has gained since it had this size. */
  update({ taken, ruledOut }: Knowledge, since: number): void {
    const { trail } = this.search.k;
    for (let entry = since; entry < trail.size; entry++) {
      const word = trail.targets[entry];
      for (let bits = word < 0 ? 0 : trail.changes[entry]; bits !== 0; bits &= bits - 1) {
        const literal = literalAt(word, lowestBit(bits));
        this.valuesByLiteral.get(literal)?.forEach((value) => add(taken, value));
        this.valuesByLiteral.get(not(literal))?.forEach((value) => add(ruledOut, value));
      }
    }
  }

  private *solve(values: readonly number[], branchers: Brancher[], onBacktrack?: () => void): Steps<boolean> {
    const { search, budget } = this;
    const guide = Object.assign(new QuestionGuide(search.learner!.activity, branchers), { onBacktrack });
    if (budget.isPauseDue()) yield;
    return (yield* search.solve(
      values.map((value) => this.literals[value]),
      guide,
    ))!;
  }

  private number(
    { k: engine, declarations }: Compiled,
    model: ModelMembers,
    member: Member,
    where: string,
  ): void {
    const { kind, id } = declarations.membersOf(member.variable)[member.index];
    const codes: Domain =
      kind === 'set' ? upperOf(engine, id) : kind === 'int' ? domainOf(engine, id) : member.domain;
    const expectRoom = (more: number): void => {
      if (this.valueCount + more <= MAX_VALUES) return;
      throw new LimitError(
        `${where}: there are more than ${MAX_VALUES} values to pair; pick fewer variables with the option over`,
      );
    };
    expectRoom(sizeOf(codes));
    for (const [item, code] of itemsOf(model, member, codes)) {
      const literal = literalOf({ engine, declarations }, factOf(member, item));
      if (engine.isFalse(literal)) continue;
      const value = engine.isTrue(literal) ? undefined : this.addValue(literal);
      this.statements.push({ member, code, value });
      if (value !== undefined && kind === 'set') this.addValue(not(literal));
    }
    expectRoom(0);
  }

  private addValue(literal: Literal): number {
    const value = this.literals.push(literal) - 1;
    append(this.valuesByLiteral, literal, value);
    return value;
  }
}

class PickingBrancher implements Brancher {
  private known: Knowledge | undefined = undefined;
  /** Undefined once it has given up. */
  private picker: Picker | undefined = undefined;
  private trailSize = 0;
  private value: number | undefined = undefined;

  constructor(
    private readonly finder: RowFinder,
    private readonly newPicker: () => Picker,
  ) {}

  /** After a backtrack. */
  forget(): void {
    this.known = undefined;
  }

  hasWork(engine: Engine): boolean {
    if (!this.known) {
      this.known = this.finder.knowledge();
      this.picker = this.newPicker();
    } else if (this.picker) this.finder.update(this.known, this.trailSize);
    this.trailSize = engine.trail.size;
    const workBefore = this.finder.budget.work;
    this.value = this.picker?.(this.known);
    // The search pauses by its own fuel.
    engine.fuel -= this.finder.budget.work - workBefore;
    if (this.value === undefined) this.picker = undefined;
    return this.value !== undefined;
  }

  choose(_engine: Engine, choice: Choice): boolean {
    return choice.literal(this.finder.literalOf(this.value!));
  }
}
