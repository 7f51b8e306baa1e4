import type { BoolNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { type Literal, not, TRUE } from '../kernel/core/literals.js';
import { postForbiddenRows } from '../kernel/post/int-relations.js';
import { literalTerm, postAtMost, type Term } from '../kernel/post/linear.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import { lowerRows } from './lower-condition.js';
import type { Lowering } from './lowering.js';
import { postRelation } from './post-relation.js';

/** A condition must be `holds`, unless one of the `escapes` is true. */
export interface Demand {
  readonly node: BoolNode;
  readonly holds: boolean;
  readonly escapes: readonly Literal[];
}

type Signed = readonly [node: BoolNode, holds: boolean];

/** A disjunction with no more other literals than this is multiplied into its one conjunction. */
const MAX_REPEATED_LITERALS = 4;

function withoutNots([node, holds]: Signed): Signed {
  while (node.op === 'not') [node, holds] = [node.args[0], !holds];
  return [node, holds];
}

/** The parts of a conjunction, or with `isAll` false of a disjunction; undefined if it is not one. */
function partsOf([node, holds]: Signed, isAll: boolean): Signed[] | undefined {
  if (node.op !== 'and' && node.op !== 'or' && node.op !== 'implies') return undefined;
  if (((node.op === 'and') === holds) !== isAll) return undefined;
  return node.args.map((arg, i) => withoutNots([arg, node.op === 'implies' && i === 0 ? !holds : holds]));
}

const NO_ATOM = -1;
const NO_DEMANDS: Demand[] = [];
/** Longer disjunctions may be shared, and are then better given a literal of their own. */
const MAX_PLAIN_PARTS = 64;

/** Flattens the logic of conditions into clauses, with few literals in between. */
export class ConditionPoster {
  /** Connectives that were flattened once. Doing so again could take exponential time on a shared graph. */
  private readonly flattened = new Set<BoolNode>();
  private readonly memberships = new Map<BoolNode, Literal>();

  constructor(private readonly c: Lowering) {}

  /** Posts a demand, or breaks it into smaller ones and returns those. */
  post(demand: Demand): Demand[] {
    // A product line is thousands of plain clauses and limits, posted once by code that is still cold.
    const literals = demand.escapes.slice();
    if (this.gather(demand.node, demand.holds, literals, 2)) addClause(this.c.k, literals);
    else if (!this.postLimit(demand)) return this.postCompound(demand);
    return NO_DEMANDS;
  }

  /** The literal of a Boolean, or of a constant being in a declared set. */
  private atom(node: BoolNode): Literal {
    if (node.op !== 'member') return node.op === 'boolVar' ? this.c.literal(node) : NO_ATOM;
    const known = this.memberships.get(node);
    if (known !== undefined) return known;
    const element = node.args[0];
    const set = node.args[1];
    if (set.op !== 'setVar' || (element.op !== 'name' && element.op !== 'int')) return NO_ATOM;
    const { k, declarations } = this.c;
    const code = element.op === 'int' ? element.value : declarations.codeOf(element.name);
    const literal = memberLiteral(k, declarations.idOf(set), code);
    this.memberships.set(node, literal);
    return literal;
  }

  /** Adds the literals of a disjunction of atoms, nested at most `depth` deep. False if the condition is not one. */
  private gather(node: BoolNode, holds: boolean, literals: Literal[], depth: number): boolean {
    for (; node.op === 'not'; node = node.args[0]) holds = !holds;
    const { op } = node;
    if (holds ? op !== 'or' && op !== 'implies' : op !== 'and') {
      const atom = this.atom(node);
      literals.push(holds ? atom : not(atom));
      return atom !== NO_ATOM;
    }
    const { args } = node as { args: readonly BoolNode[] };
    if (depth === 0 || args.length > MAX_PLAIN_PARTS) return false;
    for (let i = 0; i < args.length; i++) {
      if (!this.gather(args[i], holds !== (op === 'implies' && i === 0), literals, depth - 1)) return false;
    }
    return true;
  }

  /** Posts that at most so many atoms are true, with at most one escape. False if the demand is not that. */
  private postLimit({ node, holds, escapes }: Demand): boolean {
    if (node.op !== 'le' || !holds || escapes.length > 1) return false;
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
    postAtMost(this.c.k, terms, limit.value, escapes.length > 0 ? not(escapes[0]) : TRUE);
    return true;
  }

  private postCompound({ node: whole, holds: wholeHolds, escapes }: Demand): Demand[] {
    const { c } = this;
    const signed = withoutNots([whole, wholeHolds]);
    const [node, holds] = signed;
    const conjuncts = this.flatten(signed, true);
    if (conjuncts) return conjuncts.map(([part, partHolds]) => ({ node: part, holds: partHolds, escapes }));

    switch (node.op) {
      case 'boolVar':
      case 'bool':
      case 'not':
      case 'and':
      case 'or':
      case 'implies':
      case 'xor':
        break;
      case 'iff': {
        const [a, b] = [this.literal([node.args[0], true]), this.literal([node.args[1], holds])];
        addClause(c.k, [...escapes, not(a), b]);
        addClause(c.k, [...escapes, a, not(b)]);
        return [];
      }
      default:
        if (escapes.length > 0) break;
        if (holds) return (postRelation(c, node), []);
        if (node.op === 'table' && node.args.every((arg) => arg.op === 'intVar')) {
          return (postForbiddenRows(c.k, c.ints(node.args), lowerRows(c, node)), []);
        }
    }
    return this.postDisjunction(signed, escapes);
  }

  private postDisjunction(whole: Signed, escapes: readonly Literal[]): Demand[] {
    const literals = [...escapes];
    let conjunction: Signed | undefined;
    const pending = [whole];
    for (const part of pending) {
      const parts = this.flatten(part, false);
      if (parts) for (const inner of parts) pending.push(inner);
      else if (!conjunction && !this.flattened.has(part[0]) && partsOf(part, true)) conjunction = part;
      else literals.push(this.literal(part));
    }
    if (conjunction && literals.length <= MAX_REPEATED_LITERALS) {
      return [{ node: conjunction[0], holds: conjunction[1], escapes: literals }];
    }
    if (conjunction) literals.push(this.literal(conjunction));
    addClause(this.c.k, literals);
    return [];
  }

  private flatten(signed: Signed, isAll: boolean): Signed[] | undefined {
    const parts = this.flattened.has(signed[0]) ? undefined : partsOf(signed, isAll);
    if (parts) this.flattened.add(signed[0]);
    return parts;
  }

  private literal([node, holds]: Signed): Literal {
    const atom = this.atom(node);
    const literal = atom === NO_ATOM ? this.c.literal(node) : atom;
    return holds ? literal : not(literal);
  }
}
