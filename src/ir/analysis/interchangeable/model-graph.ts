import type { Budget, Steps } from '../../../budget.js';
import { type Domain, sizeOf, valuesOf } from '../../../domain/ranges.js';
import type { Element, IR, Node, Variable } from '../../nodes.js';
import type { Operator } from '../../signatures.js';
import { argumentsOf, memberCount } from '../../structure.js';
import { conjunctsOf } from '../conjuncts.js';
import { isVariable, type Member, Members } from '../members.js';
import { type Cap, findCaps } from './caps.js';
import { type Point, type Term, TermGraph } from './term-graph.js';
import {
  entriesOf,
  isConstant,
  MAX_ELEMENTS,
  NUMBERS,
  type Operation,
  SELECTING,
  type Universe,
  Universes,
} from './universes.js';

/** The points of a universe, by the element or the code of the name, in ascending order. */
export type ElementPoints = ReadonlyMap<number, Point>;

/** A model as terms. Its first points are its members, and the others are elements. */
export interface ModelGraph {
  readonly graph: TermGraph;
  /** By member, the elements or values that it may have, unless those cannot move. */
  readonly elements: readonly (ElementPoints | undefined)[];
  /** The values of integers under a `Cap`, which the graph treats as if the cap were not there. */
  readonly cappedValues: ReadonlySet<Point>;
}

/** A model is not read if it has more members, or more operands and listed elements, than this. */
const MAX_MEMBERS = 20_000;
const MAX_SIZE = 500_000;
const FUEL_PER_OPERAND = 6;

const ASSOCIATIVE: readonly Operator[] = [
  'union',
  'intersection',
  'sum',
  'minimum',
  'maximum',
  'and',
  'or',
  'xor',
];
const COMMUTATIVE: ReadonlySet<Operator> = new Set<Operator>([
  ...ASSOCIATIVE,
  ...(['symmetricDifference', 'setOf', 'times', 'iff', 'eq', 'ne', 'setEq', 'setNe'] as const),
  ...(['allDifferent', 'disjoint', 'distinctSets'] as const),
]);

/** The graph of a model with one objective at most and no preferences; undefined if it is too large. */
export function* readModelGraph(ir: IR, budget: Budget): Steps<ModelGraph | undefined> {
  if (ir.variables.reduce((count, variable) => count + memberCount(variable), 0) > MAX_MEMBERS)
    return undefined;
  return yield* new Reader(ir, budget).read();
}

class Reader {
  private readonly graph: TermGraph;
  private readonly members: Members;
  private readonly universes: Universes;
  private readonly points = new Map<Universe, ElementPoints>();
  /** How often each operation is an argument or a root. */
  private readonly uses = new Map<Operation, number>();
  private readonly terms = new Map<Node, Term>();

  constructor(
    private readonly ir: IR,
    private readonly budget: Budget,
  ) {
    this.graph = new TermGraph(budget);
    this.members = new Members(ir);
    this.universes = new Universes(ir);
  }

  *read(): Steps<ModelGraph | undefined> {
    const { ir, graph, members, universes, budget } = this;
    const conditions = conjunctsOf(ir);
    const roots: Node[] = ir.objective ? [...conditions, ir.objective.value] : conditions;
    if (!(yield* this.countUses(roots))) return undefined;
    const caps = findCaps(conditions, ir.objective, members, (node) => this.uses.get(node)! > 1);
    yield* this.findUniverses(caps);
    this.addPoints();
    for (const variable of ir.variables) this.declare(variable);
    for (const [index, root] of roots.entries()) {
      yield* this.translate(root);
      graph.tuple(index < conditions.length ? 'holds' : 'objective', [this.termOf(root, NUMBERS)]);
      if (budget.isPauseDue()) yield;
    }
    const elements = members.variables.map((variable) => this.points.get(universes.ofVariable(variable)));
    const capped = new Set(caps.flatMap((cap) => [...cap.members].map((member) => elements[member])));
    const cappedValues = new Set([...capped].flatMap((points) => [...(points?.values() ?? [])]));
    return { graph, elements, cappedValues };
  }

  /** False if the model is too large. */
  private *countUses(roots: readonly Node[]): Steps<boolean> {
    const { uses, budget } = this;
    const use = (node: Node): unknown => 'args' in node && uses.set(node, (uses.get(node) ?? 0) + 1);
    roots.forEach(use);
    let size = 0;
    for (const node of uses.keys()) {
      const ownSize = sizeOfOperation(node);
      if ((size += ownSize) > MAX_SIZE) return false;
      argumentsOf(node).forEach(use);
      budget.charge(FUEL_PER_OPERAND * ownSize);
      if (budget.isPauseDue()) yield;
    }
    return true;
  }

  private *findUniverses(caps: readonly Cap[]): Steps<void> {
    const { universes, members, budget } = this;
    const capping = new Set(caps.flatMap(({ nodes }) => nodes));
    for (const node of this.uses.keys()) {
      if (!capping.has(node)) universes.note(node);
      budget.charge(FUEL_PER_OPERAND * node.args.length);
      if (budget.isPauseDue()) yield;
    }
    for (const { limit } of caps) if (limit) universes.noteNumber(limit);

    // A cap on only some members of a universe could rise when all of them are given the lowest values.
    const homes = members.variables.map((variable) => universes.ofVariable(variable));
    const sizes = tally(homes);
    for (const cap of caps) {
      const covered = tally([...cap.members].map((member) => homes[member]));
      if ([...covered].every(([universe, count]) => count === sizes.get(universe))) continue;
      for (const node of cap.nodes) universes.note(node);
    }
  }

  private addPoints(): void {
    const { graph, universes } = this;
    const movable = universes.finish();
    const numbers = new Map([...movable.keys()].map((universe, number) => [universe, number]));
    for (const variable of this.members.variables) {
      const universe = universes.ofVariable(variable);
      graph.addPoint(`${variable.kind} ${numbers.get(universe)} ${variable.unbounded}`);
    }
    for (const [universe, elements] of movable) {
      const label = `element ${numbers.get(universe)}`;
      this.points.set(universe, new Map(valuesOf(elements).map((value) => [value, graph.addPoint(label)])));
    }
  }

  private declare(variable: Variable): void {
    const domain = this.universes.declaredDomain(variable);
    if (!domain) return;
    const bound = this.constantSet(domain, this.universes.ofVariable(variable));
    const first: Member = this.members.of(variable);
    for (let index = 0; index < memberCount(variable); index++)
      this.graph.tuple('within', [first + index, bound]);
  }

  /** Gives a term to the root and to what it needs, without recursion. */
  private *translate(root: Node): Steps<void> {
    const isDue = (node: Node): node is Operation => 'args' in node && !this.terms.has(node);
    const pending = [root].filter(isDue);
    while (pending.length > 0) {
      const height = pending.length;
      const node = pending[height - 1];
      if (!this.terms.has(node)) {
        const operands = this.operandsOf(node);
        for (const operand of operands) if (isDue(operand)) pending.push(operand);
        if (pending.length > height) continue;
        this.terms.set(node, this.operation(node, operands));
      }
      pending.pop();
      if (this.budget.isPauseDue()) yield;
    }
  }

  /** Reads (a + b) + c as one sum, and |a − b| as the distance of a and b. A shared part stays whole. */
  private operandsOf(node: Operation): readonly Node[] {
    if (!ASSOCIATIVE.includes(node.op)) return endsOfDistance(node) ?? node.args;
    const operands: Node[] = [];
    const nested: Operation[] = [node];
    for (const { args } of nested) {
      for (const argument of args) {
        const isPart = argument.op === node.op && this.uses.get(argument) === 1 && argument.args.length > 0;
        (isPart ? nested : operands).push(argument);
      }
    }
    return operands;
  }

  private operation(node: Operation, operands: readonly Node[]): Term {
    const { graph, universes } = this;
    const { op } = node;
    // Operands that were taken from nested operations are all read like the last argument.
    const universeAt = (index: number): Universe =>
      universes.ofArgument(node, Math.min(index, node.args.length - 1));
    const terms = operands.map((operand, index) =>
      this.termOf(operand, isConstant(operand) ? universeAt(index) : NUMBERS),
    );
    if (COMMUTATIVE.has(op)) return graph.bag(op, terms);
    if (endsOfDistance(node)) return graph.bag('distance', terms);
    if (op === 'partition') return graph.tuple(op, [terms[0], graph.bag('parts', terms.slice(1))]);
    const elementAt = (index: number, element: Element): Term =>
      this.element(universes.codeOf(element), universeAt(index));
    if (op === 'table') {
      const rows = node.rows.map((row) =>
        graph.tuple(
          'row',
          row.map((cell, column) => elementAt(column, cell)),
        ),
      );
      return graph.tuple(op, [...terms, graph.bag('rows', rows)]);
    }
    const entries = SELECTING.has(op)
      ? terms.slice(1).map((item, index) => graph.tuple('item', [elementAt(0, index), item]))
      : entriesOf(node)?.map(([key, value]) => graph.tuple(`entry ${value}`, [elementAt(0, key)]));
    return entries ? graph.tuple(op, [terms[0], graph.bag('entries', entries)]) : graph.tuple(op, terms);
  }

  /** A constant is read in `universe`. */
  private termOf(node: Node, universe: Universe): Term {
    if (isVariable(node)) return this.members.of(node);
    if (node.op === 'bool') return this.graph.tuple(`${node.value}`);
    if (!isConstant(node)) return this.terms.get(node)!;
    const values = this.universes.valuesOf(node);
    const isSet = node.op === 'set' || node.op === 'names';
    return isSet ? this.constantSet(values, universe) : this.element(values[0][0], universe);
  }

  private element(value: number, universe: Universe): Term {
    return this.points.get(universe)?.get(value) ?? this.graph.tuple(`number ${value}`);
  }

  private constantSet(domain: Domain, universe: Universe): Term {
    const points = this.points.get(universe);
    if (!points) return this.graph.tuple(`numbers ${domain}`);
    return this.graph.bag(
      'elements',
      valuesOf(domain).map((value) => points.get(value)!),
    );
  }
}

/** The a and b of |a − b|. */
function endsOfDistance(node: Operation): Node[] | undefined {
  const [sum] = node.args;
  if (node.op !== 'abs' || sum.op !== 'sum' || sum.args.length !== 2) return undefined;
  const [first, second] = sum.args;
  return second.op === 'neg' ? [first, second.args[0]] : undefined;
}

function sizeOfOperation(node: Operation): number {
  let size = entriesOf(node)?.length ?? (node.op === 'table' ? node.rows.length * node.args.length : 0);
  for (const argument of node.args) {
    if (argument.op === 'set')
      size += Math.min(sizeOf(argument.domain), MAX_ELEMENTS) + argument.domain.length;
    else size += argument.op === 'names' ? argument.names.length : 1;
  }
  return size;
}

function tally<T>(items: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
