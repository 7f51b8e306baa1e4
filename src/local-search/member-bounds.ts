import { type Domain, fromValues, intersect, isSubset, unite } from '../domain/ranges.js';
import { boundsOf } from '../ir/analysis/bounds.js';
import { conjunctsOf } from '../ir/analysis/conjuncts.js';
import { Members } from '../ir/analysis/members.js';
import type { IR, Node } from '../ir/nodes.js';
import { declaredDomain } from '../ir/read-values.js';
import { nameCodes } from '../ir/structure.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { lowerOf, upperOf } from '../kernel/post/set-algebra.js';
import { domainOf } from '../kernel/variables/ints.js';
import { type MemberBounds, TRUE_ELEMENT } from './translate/layout.js';

const TRUTH: Domain = [[TRUE_ELEMENT, TRUE_ELEMENT]];

/** What an engine knows of a variable. */
export function propagatedBounds(engine: Engine, { kind, id }: Decidable): MemberBounds {
  if (kind === 'set') return { lower: lowerOf(engine, id), upper: upperOf(engine, id) };
  if (kind === 'int') return { lower: [], upper: domainOf(engine, id) };
  return { lower: engine.isTrue(id) ? TRUTH : [], upper: engine.isFalse(id) ? [] : TRUTH };
}

/** What a model says outright of each member, or undefined if that leaves one of them no value. */
export function statedBounds(ir: IR): MemberBounds[] | undefined {
  const members = new Members(ir);
  const codes = nameCodes(ir);
  const bounds = members.variables.map((variable, member): { lower: Domain; upper: Domain } => {
    const { kind, name, shape } = variable;
    if (kind !== 'set')
      return { lower: [], upper: kind === 'bool' ? TRUTH : declaredDomain(variable, codes) };
    const index = shape && member - members.of(variable);
    return { lower: [], upper: boundsOf(ir).implied({ op: 'setVar', name, index }) };
  });

  const elementsOf = (node: Node): Domain | undefined => {
    if (node.op === 'set') return node.domain;
    if (node.op === 'int') return fromValues([node.value]);
    const names = node.op === 'names' ? node.names : node.op === 'name' ? [node.name] : undefined;
    return names?.every((name) => codes.has(name))
      ? fromValues(names.map((name) => codes.get(name)!))
      : undefined;
  };
  const include = (part: Node, whole: Node): void => {
    const [inside, around] = [elementsOf(part), elementsOf(whole)];
    if (inside && whole.op === 'setVar') {
      const set = bounds[members.of(whole)];
      set.lower = unite([set.lower, inside]);
    } else if (around && part.op === 'intVar') {
      const int = bounds[members.of(part)];
      int.upper = intersect(int.upper, around);
    }
  };
  for (const node of conjunctsOf(ir)) {
    if (node.op !== 'setEq' && node.op !== 'eq' && node.op !== 'subset' && node.op !== 'member') continue;
    include(node.args[0], node.args[1]);
    if (node.op === 'setEq' || node.op === 'eq') include(node.args[1], node.args[0]);
  }
  const hasValue = ({ lower, upper }: MemberBounds, member: number): boolean =>
    members.variables[member].kind === 'set' ? isSubset(lower, upper) : upper.length > 0;
  return bounds.every(hasValue) ? bounds : undefined;
}
