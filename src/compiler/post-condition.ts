import type { BoolNode, Node } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { type Literal, not } from '../kernel/core/literals.js';
import { literalTerm, postAtMost, type Term } from '../kernel/post/linear.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import type { Posting, Relation } from './constraints/constraint.js';
import { isRelation, loweringOf, postRelation } from './constraints/index.js';
import { readMeeting } from './implied/read-meeting.js';
import type { Lowering } from './lowering.js';

/** A condition must be `holds`, unless one of the `escapes` is true. */
export interface Demand {
  readonly node: BoolNode;
  readonly holds: boolean;
  readonly escapes: readonly Literal[];
}

type Junction = BoolNode & { readonly op: 'and' | 'or' | 'implies' };

/** The parts of a disjunction. Only its first conjunction is kept as one; any other gets a literal. */
interface Disjunction {
  readonly literals: Literal[];
  readonly relations: Relation[];
  conjunction: Junction | undefined;
}

/** No more literals than this are repeated in each part of a conjunction; more get one literal between them. */
const MAX_REPEATED_LITERALS = 4;
const NO_ATOM = -1;

const isJunction = (node: BoolNode): node is Junction =>
  node.op === 'and' || node.op === 'or' || node.op === 'implies';

const isLeaf = (node: Node): boolean => !('args' in node);

/** Whether a relation compares one integer with a constant. The integer has a literal for that anyway. */
function isUnary({ op, args }: Relation): boolean {
  if (op !== 'eq' && op !== 'ne' && op !== 'le' && op !== 'lt') return false;
  return args.every(isLeaf) && args.some((arg) => arg.op !== 'intVar');
}

/** What an argument of a junction must be, for its part in making the junction `holds`. */
const signAt = ({ op }: Junction, index: number, holds: boolean): boolean =>
  holds !== (op === 'implies' && index === 0);

/**
 * Flattens the logic of conditions into clauses, with few literals in between. A product line is thousands of plain
 * clauses and limits, posted once by code that is still cold, so those allocate little and bypass the lowering.
 */
export class ConditionPoster {
  /** Junctions that were flattened once, and relations that were posted under a guard. Doing so again could take exponential time on a shared graph. */
  private readonly expanded = new Set<BoolNode>();
  private readonly memberships = new Map<BoolNode, Literal>();

  constructor(private readonly lowering: Lowering) {}

  /** Posts a demand, or breaks it into smaller ones and pushes those on `pending`, the first on top. */
  post({ node, holds, escapes }: Demand, pending: Demand[]): Posting {
    const { lowering } = this;
    for (; node.op === 'not'; node = node.args[0]) holds = !holds;
    if (node.op === 'iff') {
      const [a, b] = [this.literal(node.args[0], true), this.literal(node.args[1], holds)];
      addClause(lowering.engine, [...escapes, not(a), b]);
      addClause(lowering.engine, [...escapes, a, not(b)]);
      return;
    }
    if (holds && this.postLimit(node, escapes)) return;
    const meeting = holds && readMeeting(node, lowering.declarations);
    if (meeting && lowering.meetings.note(node, meeting, lowering.all(escapes.map(not)))) return;
    if (!holds && this.suitsGuard(node, escapes.length) && node.args.every(isLeaf)) {
      const { postNegation } = loweringOf(node);
      if (postNegation) return postNegation(lowering, node, this.guardOf(node, escapes));
    }
    return this.postDisjunction(node, holds, escapes, pending);
  }

  /** Posts the disjunction of a condition and some literals. One part of it may be posted under the others. */
  private postDisjunction(
    node: BoolNode,
    holds: boolean,
    escapes: readonly Literal[],
    pending: Demand[],
  ): Posting {
    const { lowering } = this;
    const disjunction: Disjunction = { literals: escapes.slice(), relations: [], conjunction: undefined };
    this.gather(node, holds, disjunction);
    const { literals, relations, conjunction } = disjunction;
    if (!conjunction && relations.length === 1 && this.suitsGuard(relations[0], literals.length)) {
      return postRelation(lowering, relations[0], this.guardOf(relations[0], literals));
    }
    for (const relation of relations) literals.push(lowering.literal(relation));
    if (!conjunction) return addClause(lowering.engine, literals);

    // The other junctions are conjunctions only when negated.
    const isAnd = conjunction.op === 'and';
    const others =
      literals.length <= MAX_REPEATED_LITERALS ? literals : [not(lowering.all(literals.map(not)))];
    this.expanded.add(conjunction);
    for (let i = conjunction.args.length - 1; i >= 0; i--) {
      pending.push({ node: conjunction.args[i], holds: signAt(conjunction, i, isAnd), escapes: others });
    }
  }

  /** Adds the parts of a condition to a disjunction. It recurses no deeper than MAX_DEPTH. */
  private gather(node: BoolNode, holds: boolean, disjunction: Disjunction): void {
    for (; node.op === 'not'; node = node.args[0]) holds = !holds;
    const isConjunction = holds === (node.op === 'and');
    if (!isJunction(node) || this.expanded.has(node) || (isConjunction && disjunction.conjunction)) {
      if (holds && this.atom(node) === NO_ATOM && isRelation(node)) disjunction.relations.push(node);
      else disjunction.literals.push(this.literal(node, holds));
    } else if (isConjunction) disjunction.conjunction = node;
    else {
      this.expanded.add(node);
      for (let i = 0; i < node.args.length; i++)
        this.gather(node.args[i], signAt(node, i, holds), disjunction);
    }
  }

  /** Whether a relation is better posted under a guard than given a literal in a clause with so many others. */
  private suitsGuard(node: BoolNode, escapeCount: number): node is Relation {
    if (!isRelation(node) || this.atom(node) !== NO_ATOM) return false;
    return escapeCount === 0 || !(isUnary(node) || this.expanded.has(node));
  }

  /** The literal that none of the escapes is true, under which `node` is about to be posted. */
  private guardOf(node: BoolNode, escapes: readonly Literal[]): Literal {
    if (escapes.length > 0) this.expanded.add(node);
    return this.lowering.all(escapes.map(not));
  }

  /** Posts that at most so many atoms are true. False if the demand is not that. */
  private postLimit(node: BoolNode, escapes: readonly Literal[]): boolean {
    if (node.op !== 'le') return false;
    const sum = node.args[0];
    const limit = node.args[1];
    if (sum.op !== 'sum' || limit.op !== 'int') return false;
    const terms: Term[] = [];
    for (let i = 0; i < sum.args.length; i++) {
      const term = sum.args[i];
      const atom = term.op === 'toInt' ? this.atom(term.args[0]) : NO_ATOM;
      if (atom === NO_ATOM) return false;
      terms.push(literalTerm(1, atom));
    }
    postAtMost(this.lowering.engine, terms, limit.value, this.lowering.all(escapes.map(not)));
    return true;
  }

  /** The literal of a Boolean, or of a constant being in a declared set. */
  private atom(node: BoolNode): Literal {
    if (node.op !== 'member') return node.op === 'boolVar' ? this.lowering.literal(node) : NO_ATOM;
    this.lowering.engine.charge(4);
    const known = this.memberships.get(node);
    if (known !== undefined) return known;
    const element = node.args[0];
    const set = node.args[1];
    if (set.op !== 'setVar' || (element.op !== 'name' && element.op !== 'int')) return NO_ATOM;
    const { engine, declarations } = this.lowering;
    const code = element.op === 'int' ? element.value : declarations.codeOf(element.name);
    const literal = memberLiteral(engine, declarations.idOf(set), code);
    this.memberships.set(node, literal);
    return literal;
  }

  private literal(node: BoolNode, holds: boolean): Literal {
    const atom = this.atom(node);
    const literal = atom === NO_ATOM ? this.lowering.literal(node) : atom;
    return holds ? literal : not(literal);
  }
}
