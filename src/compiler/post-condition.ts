import type { BoolNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { type Literal, not } from '../kernel/core/literals.js';
import { postTable } from '../kernel/post/int-relations.js';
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

/** Flattens the logic of conditions into clauses, with few literals in between. */
export class ConditionPoster {
  /** Connectives that were flattened once. Doing so again could take exponential time on a shared graph. */
  private readonly flattened = new Set<BoolNode>();

  constructor(private readonly c: Lowering) {}

  /** Posts a demand, or breaks it into smaller ones and returns those. */
  post({ node: whole, holds: wholeHolds, escapes }: Demand): Demand[] {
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
          return (postTable(c.k, c.ints(node.args), lowerRows(c, node), false), []);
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
    const literal = this.c.literal(node);
    return holds ? literal : not(literal);
  }
}
