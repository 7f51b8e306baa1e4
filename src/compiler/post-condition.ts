import type { BoolNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { type Literal, not, TRUE } from '../kernel/core/literals.js';
import { literalTerm, postAtMost, type Term } from '../kernel/post/linear.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import type { Relation } from './lower-condition.js';
import type { Lowering } from './lowering.js';
import { postRelation } from './post-relation.js';
import { specialists } from './specialists/registry.js';

/** A condition must be `holds`, unless one of the `escapes` is true. */
export interface Demand {
  readonly node: BoolNode;
  readonly holds: boolean;
  readonly escapes: readonly Literal[];
}

type Junction = BoolNode & { readonly op: 'and' | 'or' | 'implies' };

/** A disjunction with no more other literals than this is multiplied into its one conjunction. */
const MAX_REPEATED_LITERALS = 4;
const NO_ATOM = -1;

const isJunction = (node: BoolNode): node is Junction =>
  node.op === 'and' || node.op === 'or' || node.op === 'implies';

/** What an argument of a junction must be, for its part in making the junction `holds`. */
const signAt = ({ op }: Junction, index: number, holds: boolean): boolean =>
  holds !== (op === 'implies' && index === 0);

/**
 * Flattens the logic of conditions into clauses, with few literals in between. A product line is thousands of plain
 * clauses and limits, posted once by code that is still cold, so those allocate little and bypass the lowering.
 */
export class ConditionPoster {
  /** Junctions that were flattened once. Doing so again could take exponential time on a shared graph. */
  private readonly flattened = new Set<BoolNode>();
  private readonly memberships = new Map<BoolNode, Literal>();

  constructor(private readonly lowering: Lowering) {}

  /** Posts a demand, or breaks it into smaller ones and returns those. */
  post({ node, holds, escapes }: Demand): Demand[] {
    const { lowering } = this;
    for (; node.op === 'not'; node = node.args[0]) holds = !holds;
    if (node.op === 'iff') {
      const [a, b] = [this.literal(node.args[0], true), this.literal(node.args[1], holds)];
      addClause(lowering.engine, [...escapes, not(a), b]);
      addClause(lowering.engine, [...escapes, a, not(b)]);
      return [];
    }
    if (holds && this.postLimit(node, escapes)) return [];
    if (
      escapes.length === 0 &&
      !isJunction(node) &&
      node.op !== 'xor' &&
      node.op !== 'bool' &&
      this.atom(node) === NO_ATOM
    ) {
      if (holds) return (postRelation(lowering, node as Relation), []);
      if (node.op === 'table' && specialists.forbidRows?.(lowering, node)) return [];
    }
    return this.postClause(node, holds, escapes.slice());
  }

  /** Posts the disjunction of a condition and some literals, which it adds to. */
  private postClause(node: BoolNode, holds: boolean, literals: Literal[]): Demand[] {
    const conjunction = this.gather(node, holds, literals);
    if (conjunction) {
      // The other junctions are conjunctions only when negated.
      const isAnd = conjunction.op === 'and';
      if (literals.length <= MAX_REPEATED_LITERALS) {
        this.flattened.add(conjunction);
        return conjunction.args.map((arg, i) => ({
          node: arg,
          holds: signAt(conjunction, i, isAnd),
          escapes: literals,
        }));
      }
      literals.push(this.literal(conjunction, isAnd));
    }
    addClause(this.lowering.engine, literals);
    return [];
  }

  /**
   * Adds the parts of a disjunction to `literals`, but for its first conjunction, which it returns. `first` is that
   * of the parts before these. It recurses no deeper than MAX_DEPTH.
   */
  private gather(
    node: BoolNode,
    holds: boolean,
    literals: Literal[],
    first?: Junction,
  ): Junction | undefined {
    for (; node.op === 'not'; node = node.args[0]) holds = !holds;
    const isConjunction = holds === (node.op === 'and');
    if (!isJunction(node) || this.flattened.has(node) || (isConjunction && first)) {
      literals.push(this.literal(node, holds));
      return first;
    }
    if (isConjunction) return node;
    this.flattened.add(node);
    for (let i = 0; i < node.args.length; i++)
      first = this.gather(node.args[i], signAt(node, i, holds), literals, first);
    return first;
  }

  /** Posts that at most so many atoms are true, with at most one escape. False if the demand is not that. */
  private postLimit(node: BoolNode, escapes: readonly Literal[]): boolean {
    if (node.op !== 'le' || escapes.length > 1) return false;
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
    postAtMost(this.lowering.engine, terms, limit.value, escapes.length > 0 ? not(escapes[0]) : TRUE);
    return true;
  }

  /** The literal of a Boolean, or of a constant being in a declared set. */
  private atom(node: BoolNode): Literal {
    if (node.op !== 'member') return node.op === 'boolVar' ? this.lowering.literal(node) : NO_ATOM;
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
