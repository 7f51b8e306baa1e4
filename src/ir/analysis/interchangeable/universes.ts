import { type Domain, fromValues, isSubset, sizeOf, unite, UNIVERSE } from '../../../domain/ranges.js';
import type { Element, IntNode, IR, Node, Variable } from '../../nodes.js';
import { letterAt, type Operator, sharesElements, SIGNATURES } from '../../signatures.js';
import { nameCodes } from '../../structure.js';
import { isVariable } from '../members.js';

export type Operation = Extract<Node, { op: Operator }>;
export type Constant = Extract<Node, { op: 'int' | 'name' | 'set' | 'names' }>;

/** The name of a variable or an operation, which stands for all that shares elements with it. */
export type Universe = string | Node | typeof NUMBERS;
/** The universe of everything that is added up or compared by size. No symmetry moves its elements. */
export const NUMBERS = Symbol('numbers');

/** The elements of a larger universe stay in place. */
export const MAX_ELEMENTS = 1_000;

/** The first argument of these holds indices of the others. */
export const SELECTING: ReadonlySet<string> = new Set<Operator>([
  'setElement',
  'intElement',
  'boolElement',
  'selectUnion',
  'selectIntersection',
  'selectDisjoint',
]);

export const isConstant = (node: Node): node is Constant =>
  node.op === 'int' || node.op === 'name' || node.op === 'set' || node.op === 'names';

const usesOrder = (node: Operation): boolean =>
  node.op === 'lexLt' || node.op === 'lexLe' || (node.op === 'weight' && !node.weights);

/**
 * Tells apart the things that a model numbers: golfer 3 is not day 3, nor the 3 of a group's size. Expressions share
 * a universe if the model ever asks whether their elements are equal.
 */
export class Universes {
  private readonly parents = new Map<Universe, Universe>();
  private readonly mentions: [Universe, Domain][] = [];
  private readonly codes: Map<string, number>;

  constructor(ir: IR) {
    this.codes = nameCodes(ir);
    for (const variable of ir.variables) {
      const domain = this.declaredDomain(variable);
      if (domain) this.mention(variable.name, domain);
    }
    if (ir.objective) this.noteNumber(ir.objective.value);
  }

  /** Notes that the size of a value matters. */
  noteNumber(node: IntNode): void {
    this.join(this.ofResult(node), NUMBERS);
  }

  note(node: Operation): void {
    node.args.forEach((argument: Node, index) => {
      if (letterAt(node.op, index) === 'b') return;
      const universe = this.ofArgument(node, index);
      if (isConstant(argument)) this.mention(universe, this.valuesOf(argument));
      else this.join(this.ofResult(argument), universe);
    });
    const mentionAt = (index: number, elements: readonly Element[]): void =>
      this.mention(this.ofArgument(node, index), this.domainOf(elements));
    if (SELECTING.has(node.op) && node.args.length > 1)
      this.mention(this.ofArgument(node, 0), [[0, node.args.length - 2]]);
    if (node.op === 'table') {
      node.args.forEach((_, column) =>
        mentionAt(
          column,
          node.rows.map((row) => row[column]),
        ),
      );
    }
    const entries = entriesOf(node);
    if (entries)
      mentionAt(
        0,
        entries.map(([key]) => key),
      );
  }

  /** After the last `note`: the elements that the model mentions, in each universe whose elements may move. */
  finish(): Map<Universe, Domain> {
    const mentioned = new Map<Universe, Domain[]>();
    for (const [alias, domain] of this.mentions) {
      const universe = this.find(alias);
      if (!mentioned.has(universe)) mentioned.set(universe, []);
      mentioned.get(universe)!.push(domain);
    }
    mentioned.delete(NUMBERS);
    const movable = new Map<Universe, Domain>();
    for (const [universe, domains] of mentioned) {
      const elements = unite(domains);
      if (sizeOf(elements) <= MAX_ELEMENTS && isSubset(elements, UNIVERSE)) movable.set(universe, elements);
      else this.join(universe, NUMBERS);
    }
    return movable;
  }

  ofVariable({ name }: Variable): Universe {
    return this.find(name);
  }

  /** The universe in which an operation reads an argument that is no condition. */
  ofArgument(node: Operation, index: number): Universe {
    const isApart = node.op === 'table' || (index === 0 && SELECTING.has(node.op));
    if (isApart) return this.ofResult(node.args[index]);
    return sharesElements(letterAt(node.op, index)) && !usesOrder(node) ? this.find(node) : NUMBERS;
  }

  declaredDomain({ names, domain }: Variable): Domain | undefined {
    return names ? this.domainOf(names) : domain;
  }

  valuesOf(node: Constant): Domain {
    if (node.op === 'set') return node.domain;
    if (node.op === 'names') return this.domainOf(node.names);
    const code = this.codeOf(node.op === 'int' ? node.value : node.name);
    return [[code, code]];
  }

  /** A name that no variable holds gets a number that equals no other. */
  codeOf(element: Element): number {
    if (typeof element === 'number') return element;
    if (!this.codes.has(element)) this.codes.set(element, this.codes.size + 1);
    return this.codes.get(element)!;
  }

  private domainOf(elements: readonly Element[]): Domain {
    return fromValues(elements.map((element) => this.codeOf(element)));
  }

  private ofResult(node: Node): Universe {
    if (isVariable(node)) return this.find(node.name);
    return 'args' in node && sharesElements(SIGNATURES[node.op][0]) ? this.find(node) : NUMBERS;
  }

  private mention(universe: Universe, elements: Domain): void {
    if (universe !== NUMBERS) this.mentions.push([universe, elements]);
  }

  private find(alias: Universe): Universe {
    let root = alias;
    for (let parent; (parent = this.parents.get(root)) !== undefined;) root = parent;
    for (let step = alias; step !== root;) {
      const parent = this.parents.get(step)!;
      this.parents.set(step, root);
      step = parent;
    }
    return root;
  }

  /** Both must come from `find`. `NUMBERS` always stays a root. */
  private join(first: Universe, second: Universe): void {
    if (first === second) return;
    if (second === NUMBERS) this.parents.set(first, NUMBERS);
    else this.parents.set(second, first);
  }
}

/** The numbers that an operation lists for elements. */
export function entriesOf(node: Operation): readonly (readonly [Element, number])[] | undefined {
  if (node.op === 'map') return node.entries;
  return node.op === 'weight' ? node.weights : undefined;
}
