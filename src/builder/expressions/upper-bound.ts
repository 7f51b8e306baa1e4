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
import type { Node, Reference } from '../../ir/nodes.js';
import { argumentsOf, fold } from '../../ir/structure.js';
import { MAX_LISTED } from '../../limits.js';
import { type Step, changesOf, descendsFrom } from '../state/history.js';
import { type State, lookUp } from '../state/state.js';

type Supersets = Map<string, Node[]>;

/** The index last made for each line of models; the next model in line only adds to it. */
const indices = new WeakMap<State['loaded'], readonly [Step, Supersets]>();

const keyOf = ({ name, index }: Reference): string => `${index} ${name}`;

/** For each set variable, the expressions that the constraints say it lies within. */
function supersetsOf(state: State): Supersets {
  const [step, supersets = new Map<string, Node[]>()] = indices.get(state.loaded) ?? [];
  const record = (part: Node, whole: Node): void => {
    for (const set of part.op === 'union' ? part.args : [part]) {
      if (set.op !== 'setVar') continue;
      if (!supersets.get(keyOf(set))?.push(whole)) supersets.set(keyOf(set), [whole]);
    }
  };
  const since = step && descendsFrom(state.step, step) ? step.depth + 1 : 0;
  for (const { constraints = [], partsAhead = [], isWhole } of changesOf(state.step, since)) {
    if (isWhole) supersets.clear();
    for (const node of constraints.flatMap(({ condition: c }) => (c.op === 'and' ? c.args : c))) {
      const [first, ...rest] = argumentsOf(node);
      if (node.op === 'subset' || node.op === 'setEq') record(first, rest[0]);
      if (node.op === 'setEq') record(rest[0], first);
      if (node.op !== 'partition') continue;
      for (const name of partsAhead) rest.push({ op: 'setVar', name });
      for (const part of rest) record(part, first);
      if (!partsAhead.length) record(first, { op: 'union', args: rest } as Node);
    }
  }
  indices.set(state.loaded, [state.step, supersets]);
  return supersets;
}

/** The elements that a set expression may hold, as declared or else as implied. `code` numbers the names. */
export function upperBound(state: State, root: Node, code: (name: string) => number): Domain {
  // Variables that are declared too wide to list, with the best bound found for each.
  const wide = new Map<string, { reference: Reference; bound: Domain }>();

  const declaredBound = (reference: Reference): Domain => {
    const { names, domain = UNIVERSE } = lookUp(state, reference.name)?.variable ?? {};
    return names ? fromValues(names.map(code)) : domain;
  };
  const boundOf = (expression: Node): Domain =>
    fold<Domain>(expression, new Map(), (node, args) => {
      switch (node.op) {
        case 'setVar': {
          const bound = wide.get(keyOf(node))?.bound ?? declaredBound(node);
          if (sizeOf(bound) > MAX_LISTED && !wide.has(keyOf(node)))
            wide.set(keyOf(node), { reference: node, bound });
          return bound;
        }
        case 'intVar':
          return declaredBound(node);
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

  const declared = boundOf(root);
  if (sizeOf(declared) <= MAX_LISTED) return declared;

  const supersets = supersetsOf(state);
  let changed = false;
  const narrow = (entry: { reference: Reference; bound: Domain }): void => {
    // A part named ahead is recorded without an index, even if it is a family.
    for (const key of new Set([keyOf(entry.reference), keyOf({ name: entry.reference.name })])) {
      for (const superset of supersets.get(key) ?? []) {
        const bound = intersect(entry.bound, boundOf(superset));
        changed ||= sizeOf(bound) < sizeOf(entry.bound);
        entry.bound = bound;
      }
    }
  };
  // The first pass finds every variable that matters; bounds then flow back from the farthest.
  for (const entry of wide.values()) narrow(entry);
  while (changed) {
    changed = false;
    [...wide.values()].reverse().forEach(narrow);
  }
  return boundOf(root);
}
