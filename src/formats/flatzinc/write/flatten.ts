import { fromValues, UNIVERSE } from '../../../domain/ranges.js';
import type { Element, Node, Reference } from '../../../ir/nodes.js';
import { fold } from '../../../ir/structure.js';
import { constant, type Int, Integers, scale } from './integers.js';
import { all, any, type Bool, Logic, not } from './logic.js';
import { SetOrder } from './set-order.js';
import { EMPTY, Sets, type SetTerm } from './sets.js';
import { list, RESULT, type FlatZincFile } from './flatzinc-file.js';

export type Term = Bool | Int | SetTerm;

/** An expression as written. Where it is not `defined`, its term still has one value, which nothing heeds. */
interface Flat {
  readonly term: Term;
  readonly defined: Bool;
  /** How deep the conditions in it that are not yet written may nest. */
  readonly depth: number;
}

/** Writing a condition recurses into its parts, so deep ones are written on the way up. */
const MAX_UNWRITTEN_DEPTH = 64;

/** Turns expressions into FlatZinc's standard built-ins, each shared node once. */
export class Flattener {
  readonly logic: Logic;
  readonly integers: Integers;
  readonly sets: Sets;
  /** The members of each declared variable, by its name in the model. */
  readonly members = new Map<string, Term[]>();
  private readonly order: SetOrder;
  private readonly memo = new Map<Node, Flat>();

  constructor(
    private readonly file: FlatZincFile,
    private readonly codes: ReadonlyMap<string, number>,
  ) {
    this.logic = new Logic(file);
    this.integers = new Integers(file, this.logic);
    this.sets = new Sets(file, this.integers);
    this.order = new SetOrder(this.logic, this.integers, this.sets);
  }

  flatten(root: Node): Flat {
    return fold(root, this.memo, (node, args) => {
      const terms = args.map(({ term }) => term);
      const term = this.term(node, terms);
      const defined =
        node.op === 'intIf' || node.op === 'setIf'
          ? this.logic.choose(terms[0] as Bool, args[1].defined, args[2].defined)
          : all([this.precondition(node, terms), ...args.map((arg) => arg.defined)]);
      const depth = (1 + args.reduce((most, arg) => Math.max(most, arg.depth), 0)) % MAX_UNWRITTEN_DEPTH;
      const kept = (condition: Bool): Bool => (depth === 0 ? this.logic.settle(condition) : condition);
      if (typeof term === 'object' && ('range' in term || 'text' in term))
        return { term, defined: kept(defined), depth };
      return { term: kept(all([defined, term])), defined: true, depth };
    });
  }

  private code(element: Element): number {
    return typeof element === 'string' ? this.codes.get(element)! : element;
  }

  private member({ name, index = 0 }: Reference): Term {
    return this.members.get(name)![index];
  }

  private is(value: Int, element: Element): Bool {
    return this.integers.compare('eq', value, constant(this.code(element)));
  }

  /** The condition under which an operation has a value, given that its arguments have. */
  private precondition(node: Node, args: readonly Term[]): Bool {
    const { integers, sets } = this;
    const ints = args as Int[];
    switch (node.op) {
      case 'div':
      case 'mod':
        return integers.compare('ne', ints[1], constant(0));
      case 'pow':
        return any([
          integers.compare('ne', ints[0], constant(0)),
          integers.compare('le', constant(0), ints[1]),
        ]);
      case 'minimum':
      case 'maximum':
        return args.length > 0;
      case 'min':
      case 'max':
        return sets.differ(args[0] as SetTerm, EMPTY);
      case 'map':
        return any(node.entries.map(([key]) => this.is(ints[0], key)));
      case 'setOf':
        return all(ints.map((value) => integers.within(value, UNIVERSE[0])));
      case 'intElement':
      case 'setElement':
      case 'boolElement':
        return args.length > 1 && integers.within(ints[0], [0, args.length - 2]);
      case 'selectUnion':
      case 'selectIntersection':
      case 'selectDisjoint':
        return sets.selects(args[0] as SetTerm, args.length - 1);
      default:
        return true;
    }
  }

  private term(node: Node, args: readonly Term[]): Term {
    const { logic, integers, sets, order } = this;
    // The same arguments, under each type that they may have.
    const bools = args as Bool[];
    const ints = args as Int[];
    const operands = args as SetTerm[];
    const [set, other] = operands;
    switch (node.op) {
      case 'setVar':
      case 'intVar':
      case 'boolVar':
        return this.member(node);

      case 'set':
        return sets.constant(node.domain);
      case 'names':
        return sets.constant(fromValues(node.names.map((name) => this.code(name))));
      case 'union':
      case 'intersection':
        return sets[node.op](operands);
      case 'difference':
      case 'symmetricDifference':
        return sets[node.op](set, other);
      case 'complement':
        return sets.difference(sets.constant(UNIVERSE), set);
      case 'hull':
        return order.hull(set);
      case 'setOf':
        return sets.of(ints);
      case 'setElement':
        return sets.element(ints[0], operands.slice(1));
      case 'setIf':
        return sets.choose(bools[0], operands[1], operands[2]);
      case 'selectUnion':
        return sets.union(sets.selected(set, operands.slice(1), EMPTY));
      case 'selectIntersection':
        return sets.intersection(sets.selected(set, operands.slice(1), sets.constant(UNIVERSE)));

      case 'int':
        return constant(node.value);
      case 'name':
        return constant(this.code(node.name));
      case 'sum':
        return integers.sum(ints);
      case 'minimum':
      case 'maximum':
        return integers.extreme(node.op, ints);
      case 'times':
      case 'pow':
        return integers[node.op](ints[0], ints[1]);
      case 'div':
      case 'mod':
        return integers.divide(node.op, ints[0], ints[1]);
      case 'neg':
        return scale(-1, ints[0]);
      case 'abs':
        return integers.abs(ints[0]);
      case 'card':
        return sets.card(set);
      case 'min':
        return order.end('minimum', set);
      case 'max':
        return order.end('maximum', set);
      case 'weight':
        return order.weight(
          set,
          node.weights?.map(([element, weight]) => [this.code(element), weight]),
        );
      case 'map':
        return integers.sum(
          node.entries.map(([key, value]) => scale(value, integers.fromBool(this.is(ints[0], key)))),
        );
      case 'toInt':
        return integers.fromBool(bools[0]);
      case 'intElement':
        return integers.element(ints[0], ints.slice(1));
      case 'intIf':
        return integers.choose(bools[0], ints[1], ints[2]);

      case 'bool':
        return node.value;
      case 'not':
        return not(bools[0]);
      case 'and':
        return all(bools);
      case 'or':
        return any(bools);
      case 'xor':
        return bools.reduce((odd, next) => not(logic.iff(odd, next)), false);
      case 'implies':
        return any([not(bools[0]), bools[1]]);
      case 'iff':
        return logic.iff(bools[0], bools[1]);
      case 'boolElement':
        return this.boolElement(ints[0], bools.slice(1));
      case 'eq':
      case 'ne':
      case 'lt':
      case 'le':
        return integers.compare(node.op, ints[0], ints[1]);
      case 'allDifferent':
        return this.everyPair(ints, (a, b) => integers.compare('ne', a, b));
      case 'table':
        return any(node.rows.map((row) => all(row.map((cell, column) => this.is(ints[column], cell)))));
      case 'member':
        return sets.has(other, ints[0]);
      case 'subset':
        return sets.subset(set, other);
      case 'setEq':
        return sets.equal(set, other);
      case 'setNe':
        return sets.differ(set, other);
      case 'lexLt':
      case 'lexLe':
        return order.precedes(set, other, node.op === 'lexLe');
      case 'disjoint':
        return sets.disjoint(operands);
      case 'distinctSets':
        return this.everyPair(operands, (a, b) => sets.differ(a, b));
      case 'sequence':
        return order.sequence(operands);
      case 'partition':
        return all([sets.disjoint(operands.slice(1)), sets.equal(set, sets.union(operands.slice(1)))]);
      case 'convex':
        return order.convex(set);
      case 'match':
      case 'smallest':
      case 'largest':
        return order.lists(node.op, set, ints.slice(1));
      case 'selectDisjoint':
        return sets.disjoint(sets.selected(set, operands.slice(1), EMPTY));
    }
  }

  private boolElement(index: Int, items: readonly Bool[]): Bool {
    if (items.length === 0) return false;
    const position = this.integers.atom(this.integers.position(index, items.length));
    const literals = list(items.map((item) => this.logic.literal(item)));
    return this.file.define('bool', 'array_var_bool_element', position, literals, RESULT);
  }

  private everyPair<T>(items: readonly T[], relation: (a: T, b: T) => Bool): Bool {
    this.file.makeRoom((items.length * (items.length - 1)) / 2);
    return all(items.flatMap((a, i) => items.slice(i + 1).map((b) => relation(a, b))));
  }
}
