// The elements that a set may hold, or the names that a choice may be: as declared, and as the constraints imply.

import {
  type Domain,
  UNIVERSE,
  fromValues,
  hullOf,
  intersect,
  sizeOf,
  subtract,
  unite,
} from '../../domain/ranges.js';
import type { BoolNode, IR, Node, Reference } from '../nodes.js';
import { type Lookup, argumentsOf, fold, nameCodes, variableLookup } from '../structure.js';

const keyOf = ({ name, index }: Reference): string => `${index} ${name}`;

/** For each set variable, the expressions that the constraints say it lies within. */
export class Supersets {
  private readonly byVariable = new Map<string, Node[]>();

  /** Notes what a constraint says. If it is a partition, it also has the variables or families of `moreParts`. */
  add(condition: BoolNode, moreParts: readonly string[] = []): void {
    for (const node of condition.op === 'and' ? condition.args : [condition]) {
      const [first, ...rest] = argumentsOf(node);
      if (node.op === 'subset' || node.op === 'setEq') this.record(first, rest[0]);
      if (node.op === 'setEq') this.record(rest[0], first);
      if (node.op !== 'partition') continue;
      for (const name of moreParts) rest.push({ op: 'setVar', name });
      for (const part of rest) this.record(part, first);
      if (moreParts.length === 0) this.record(first, { op: 'union', args: rest } as Node);
    }
  }

  of(reference: Reference): Node[] {
    const keys = new Set([keyOf(reference), keyOf({ name: reference.name })]);
    return [...keys].flatMap((key) => this.byVariable.get(key) ?? []);
  }

  private record(part: Node, whole: Node): void {
    for (const set of part.op === 'union' ? part.args : [part]) {
      if (set.op !== 'setVar') continue;
      if (!this.byVariable.has(keyOf(set))) this.byVariable.set(keyOf(set), []);
      this.byVariable.get(keyOf(set))?.push(whole);
    }
  }
}

interface Narrowed {
  readonly reference: Reference;
  bound: Domain;
}

export class Bounds {
  /** The best bound found so far for each variable that has been looked at. */
  private readonly narrowed = new Map<string, Narrowed>();

  constructor(
    private readonly lookup: Lookup,
    /** Numbers the names. */
    readonly code: (name: string) => number,
    private readonly supersets: () => Supersets,
  ) {}

  /** The bound that holds by the declarations alone. */
  declared(root: Node): Domain {
    return this.boundOf(root, (reference) => this.declaredFor(reference));
  }

  /** The bound that holds in every solution. A variable with at most `narrowEnough` elements is taken as declared. */
  implied(root: Node, narrowEnough = 0): Domain {
    const added: Narrowed[] = [];
    const boundSoFar = (reference: Reference): Domain => {
      const known = this.narrowed.get(keyOf(reference));
      if (known) return known.bound;
      const entry = { reference, bound: this.declaredFor(reference) };
      this.narrowed.set(keyOf(reference), entry);
      if (sizeOf(entry.bound) > narrowEnough) added.push(entry);
      return entry.bound;
    };
    const narrow = (entry: Narrowed): boolean => {
      const before = sizeOf(entry.bound);
      for (const superset of this.supersets().of(entry.reference)) {
        entry.bound = intersect(entry.bound, this.boundOf(superset, boundSoFar));
      }
      return sizeOf(entry.bound) < before;
    };

    const first = this.boundOf(root, boundSoFar);
    if (added.length === 0) return first;
    // The first pass finds every variable that matters; bounds then flow back from the farthest.
    for (const entry of added) narrow(entry);
    added.reverse();
    while (added.filter(narrow).length > 0);
    return this.boundOf(root, boundSoFar);
  }

  private declaredFor({ name }: Reference): Domain {
    const { names, domain = UNIVERSE } = this.lookup(name) ?? {};
    return names ? fromValues(names.map(this.code)) : domain;
  }

  private boundOf(root: Node, boundOfSet: (reference: Reference) => Domain): Domain {
    const { code } = this;
    return fold<Domain>(root, new Map(), (node, args) => {
      switch (node.op) {
        case 'setVar':
          return boundOfSet(node);
        case 'intVar':
          return this.declaredFor(node);
        case 'set':
          return node.domain;
        case 'names':
          return fromValues(node.names.map(code));
        case 'name':
          return fromValues([code(node.name)]);
        case 'int':
          return fromValues([node.value]);
        case 'union':
        case 'symmetricDifference':
        case 'setOf':
          return unite(args);
        case 'setElement':
        case 'intElement':
        case 'setIf':
        case 'intIf':
        case 'selectUnion':
          return unite(args.slice(1));
        case 'intersection':
          return args.reduce(intersect, UNIVERSE);
        case 'difference':
          return /^(set|names)$/.test(node.args[1].op) ? subtract(args[0], args[1]) : args[0];
        case 'hull':
          return hullOf(args[0]);
        default:
          return UNIVERSE;
      }
    });
  }
}

const known = new WeakMap<IR, Bounds>();

/** The bounds in a whole model, with names numbered by `nameCodes`. */
export function boundsOf(ir: IR): Bounds {
  let bounds = known.get(ir);
  if (!bounds) {
    const codes = nameCodes(ir);
    const supersets = new Supersets();
    for (const { condition } of ir.constraints) supersets.add(condition);
    bounds = new Bounds(
      variableLookup(ir.variables),
      (name) => codes.get(name) as number,
      () => supersets,
    );
    known.set(ir, bounds);
  }
  return bounds;
}
