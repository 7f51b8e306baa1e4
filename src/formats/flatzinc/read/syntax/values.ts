import { type Domain, fromValues, isSubset, unite, UNIVERSE } from '../../../../domain/ranges.js';
import { show } from '../../../../errors.js';
import type { Node } from '../../../../ir/nodes.js';
import { MAX_ELEMENT } from '../../../../limits.js';
import { FALSE, int, TRUE } from '../../../nodes.js';
import { type Annotation, readAnnotations } from './annotations.js';
import { isArray, itemsOf, type Value } from '../program.js';
import type { Scanner } from './scanner.js';

/**
 * Values in one file, a named array or set counted in full at each use. Without this a small file could
 * fill the heap, by naming one long array in many constraints.
 */
const MAX_VALUES = 10_000_000;
/** Operations that the constraints stand for, such as a comparison or a weighted term. Each takes far more room. */
const MAX_OPERATIONS = 2_000_000;

const weightOf = (node: Node): number => (node.op === 'set' ? 1 + node.domain.length : 1);

/** Reads literals, names and arrays, and remembers what each declared name stands for. */
export class ValueReader {
  private readonly symbols = new Map<string, Value>();
  private operations = 0;
  private spent = 0;

  constructor(private readonly scanner: Scanner) {}

  define(name: string, value: Value, at: number): void {
    if (this.symbols.has(name) || name === 'true' || name === 'false') {
      this.scanner.fail(`the name ${show(name)} is already taken. Choose another.`, at);
    }
    this.symbols.set(name, value);
  }

  find(name: string): Value | undefined {
    return this.symbols.get(name);
  }

  lookUp(name: string, index: number | undefined, at: number): Value {
    let value = this.symbols.get(name);
    if (!value) this.scanner.fail(`${show(name)} is not declared. Declare it before its first use.`, at);
    if (index !== undefined) {
      if (!isArray(value)) this.scanner.fail(`${show(name)} is not an array, so it takes no index.`, at);
      if (index < 1 || index > value.length) {
        this.scanner.fail(`${name}[${index}] does not exist: the indices are 1..${value.length}.`, at);
      }
      value = value[index - 1];
    }
    this.spend(isArray(value) ? value.reduce((total, node) => total + weightOf(node), 0) : weightOf(value));
    return value;
  }

  value(): Value {
    return this.scanner.accept('[') ? this.scanner.list(']', () => this.single()) : this.literalOrName();
  }

  single(): Node {
    const { at } = this.scanner;
    const value = this.literalOrName();
    if (isArray(value)) this.scanner.fail('expected a single value, but found an array.', at);
    return value;
  }

  /** Reads `low..high` or `{a, b, c}`, or several of them joined by `union`. */
  domain(): Domain {
    return this.unionFrom(this.simpleDomain());
  }

  annotations(): Annotation[] {
    return readAnnotations(this.scanner, () => this.spend(1));
  }

  /** Refuses constants that only a bound may be: an infinite integer, or a set that leaves the universe. */
  checkConstants(value: Value, at: number): void {
    for (const node of itemsOf(value)) {
      if (node.op === 'int' && !Number.isFinite(node.value)) {
        this.scanner.fail('infinity can only be compared with, or end a range. Use an integer here.', at);
      }
      if (node.op === 'set' && !isSubset(node.domain, UNIVERSE)) {
        this.scanner.exceed(
          `the set ${show(node.domain)} has elements beyond ±${MAX_ELEMENT}. Narrow it.`,
          at,
        );
      }
    }
  }

  spend(values: number): void {
    this.spent += values;
    if (this.spent <= MAX_VALUES) return;
    this.scanner.exceed(
      `the file holds more than ${MAX_VALUES} values, counting a named array or set at each use. Make the model smaller.`,
    );
  }

  spendOperations(node: Node): void {
    if (!('args' in node)) return;
    this.expectRoomFor(1);
    this.operations++;
    for (const arg of node.args) this.spendOperations(arg);
  }

  expectRoomFor(operations: number): void {
    if (this.operations + operations <= MAX_OPERATIONS) return;
    this.scanner.exceed(
      `the constraints hold more than ${MAX_OPERATIONS} operations. Make the model smaller.`,
    );
  }

  private literalOrName(): Value {
    const { scanner } = this;
    const { at, kind, token } = scanner;
    if (kind === 'word' && scanner.token !== 'true' && scanner.token !== 'false') {
      const name = scanner.word();
      const index = scanner.accept('[') ? scanner.integer() : undefined;
      if (index !== undefined) scanner.expect(']');
      return this.lookUp(name, index, at);
    }
    this.spend(1);
    if (kind === 'word') return scanner.word() === 'true' ? TRUE : FALSE;
    if (scanner.token === '{') return { op: 'set', domain: this.domain() };
    if (kind !== 'int' && kind !== 'infinity' && kind !== 'float') scanner.failExpecting('a value');
    const value = scanner.bound();
    if (scanner.token === '..') return { op: 'set', domain: this.unionFrom(this.rangeFrom(value, at)) };
    if (kind === 'int' && !Number.isFinite(value)) scanner.refuseInexact(token, at);
    return int(value);
  }

  private simpleDomain(): Domain {
    const { scanner } = this;
    const { at } = scanner;
    if (!scanner.accept('{')) return this.rangeFrom(scanner.bound(), at);
    return fromValues(
      scanner.list('}', () => {
        this.spend(1);
        return scanner.integer();
      }),
    );
  }

  private unionFrom(first: Domain): Domain {
    const parts = [first];
    while (this.scanner.accept('union')) {
      this.spend(1);
      parts.push(this.simpleDomain());
    }
    return parts.length > 1 ? unite(parts) : first;
  }

  private rangeFrom(low: number, at: number): Domain {
    this.scanner.expect('..');
    const high = this.scanner.bound();
    if (low > high) return [];
    if (low === Infinity || high === -Infinity)
      this.scanner.exceed('this range lies wholly beyond ±2⁵³.', at);
    return [[low, high]];
  }
}
