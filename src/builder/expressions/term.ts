import { ModelError } from '../../errors.js';
import type { Node } from '../../ir/nodes.js';
import { printBriefly, printExpression } from '../../ir/print.js';
import { type Operator, type Sort, type Typed, checkDepth } from '../../ir/signatures.js';
import { argumentsOf, variableLookup } from '../../ir/structure.js';
import { MARK } from '../other-copy.js';
import { type Step, variablesAt } from '../state/history.js';

/** A chain that is also used elsewhere is copied into a longer one up to this width, and else referred to. */
const WIDEST_COPIED = 256;
/** How often a link of a chain is walked over before it is worth keeping as a node of its own. */
const WALKS_BEFORE_KEEPING = 4;

/** The method that Node's `console.log` calls. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

const NO_PARTS: readonly Term[] = [];

export const isAssociative = (op: string): boolean =>
  op === 'and' || op === 'or' || op === 'sum' || op === 'xor' || op === 'union' || op === 'intersection';

/**
 * An expression as callbacks hold it; methods.ts has the public methods. A chain of one associative
 * operation stays a tree of terms until its node is needed, so that `reduce` builds a flat node in linear time.
 */
export class Term implements Typed {
  depth = 0;
  /** The latest step that it depends on. A constant has none, and fits every model. */
  owner: Step | undefined;
  /** The names that it can hold, once known. */
  names: ReadonlySet<string> | undefined;
  /** Names among which its own were last found, so that a family checks a constant only once. */
  checkedWithin: ReadonlySet<string> | undefined;
  /** Whether a variable declares its names, so that they need no check. */
  anchored = false;
  /** It stays a node of its own inside a longer chain of the same operation. */
  isSealed = false;
  /** Of a set: its terms `element in set`, by constant element. */
  memberships: Record<number | string, Term | undefined> | undefined;
  /** Links in the longest chain that ends here. */
  private links = 0;
  private isLink = false;
  private walks = 0;

  constructor(
    readonly op: Node['op'],
    readonly sort: Sort,
    readonly named: boolean | undefined,
    /** Once it has a node, only what may hold names keeps them, so that a big model is not held twice. */
    public parts: readonly Term[],
    private built: Node | undefined,
    where: string,
  ) {
    for (const part of parts) {
      const continues = !built && part.op === op && !part.isSealed;
      // A link of two chains gets its node now; else doubling a sum again and again would explode.
      if (!continues || part.isLink) void part.node;
      if (continues) {
        part.isLink = true;
        this.links = Math.max(this.links, part.links + 1);
      }
      this.depth = Math.max(this.depth, part.depth + +!continues);
    }
    if (!built || 'args' in built) this.depth = checkDepth(this.depth || 1, where);
    if (built && named === false) this.parts = NO_PARTS;
  }

  get node(): Node {
    if (this.built) return this.built;
    this.built = this.flatten();
    if (this.named === false) this.parts = NO_PARTS;
    return this.built;
  }

  /** Whether it picks from no items, and so has no sort of its own. */
  get isEmptyPick(): boolean {
    return this.op === 'intElement' && argumentsOf(this.node).length === 1;
  }

  get [MARK](): string {
    return 'expression';
  }

  private flatten(): Node {
    const isChain = this.parts.some((part) => part.op === this.op);
    const args = isChain ? this.argumentsOfChain() : this.parts.map((part) => part.node);
    return nodeOf(this.op as Operator, args);
  }

  private argumentsOfChain(): Node[] {
    const args: Node[] = [];
    const pending = this.parts.slice().reverse();
    for (let part; (part = pending.pop());) {
      const continues = part.op === this.op && !part.isSealed;
      // Without these landmarks, using every prefix of a long sum, longest first, would be quadratic.
      const isLandmark =
        part.links % (2 * WIDEST_COPIED) === WIDEST_COPIED && ++part.walks > WALKS_BEFORE_KEEPING;
      if (continues && !part.built && !isLandmark) {
        for (let i = part.parts.length; i--;) pending.push(part.parts[i]);
        continue;
      }
      const { node } = part;
      const isCopied = continues && argumentsOf(node).length <= WIDEST_COPIED;
      if (isCopied) args.push(...argumentsOf(node));
      else args.push(node);
      this.depth = checkDepth(Math.max(this.depth, part.depth + +!isCopied), `${this.op}()`);
    }
    return args;
  }

  toString(): string {
    return printExpression(this.node, variableLookup(this.owner ? variablesAt(this.owner) : []));
  }

  [INSPECT](): string {
    return `${this}`;
  }

  valueOf(): never {
    throw new ModelError(
      `${printBriefly(this.node)} has no value while the model is built, so JavaScript's operators do not apply; use plus(), lt() and the like`,
    );
  }
}

/** `data` holds the node's other fields. */
export function nodeOf(op: Operator, args: Node[], data?: object): Node {
  const node = { op, args: Object.freeze(args) };
  return Object.freeze(data ? { ...node, ...data } : node) as Node;
}

export function leaf(node: Node, sort: Sort, named: boolean | undefined): Term {
  return new Term(node.op, sort, named, NO_PARTS, Object.freeze(node), '');
}
