// A weighted sum or a map lists a number for each element that was possible when it was made. That may have rested
// on constraints, so whatever takes constraints away must not trust the list beyond its elements.

import { type Domain, fromValues, isSubset } from '../../domain/ranges.js';
import { attributeUseOf } from '../attributes/attribute-use.js';
import { fail } from '../expect.js';
import type { BoolNode, Element, IR, Node, SetNode } from '../nodes.js';
import { printBriefly } from '../print.js';
import { statedExpressionsOf } from '../roots.js';
import { argumentsOf, fold, nodesOf } from '../structure.js';
import { type Bounds, boundsOf } from './bounds.js';

type Numbers = readonly (readonly [Element, number])[];

/** The list of a weighted sum or a map. That of an attribute is whole, as it comes from the declared rows. */
function numbersOf(node: Node): Numbers | undefined {
  if (attributeUseOf(node)) return undefined;
  return node.op === 'weight' ? node.weights : node.op === 'map' ? node.entries : undefined;
}

const listedIn = (node: Node, bounds: Bounds): Domain =>
  fromValues((numbersOf(node) ?? []).map(([key]) => (typeof key === 'number' ? key : bounds.code(key))));

/** Why a node lists every element that its operand can have; undefined if it may not. */
export function groundOfCompleteness(node: Node, bounds: Bounds): 'declarations' | 'constraints' | undefined {
  const listed = listedIn(node, bounds);
  const [operand] = argumentsOf(node);
  if (isSubset(bounds.declared(operand), listed)) return 'declarations';
  return isSubset(bounds.implied(operand), listed) ? 'constraints' : undefined;
}

export function refuseIncomplete(node: Node, where: string): never {
  const [operand] = argumentsOf(node);
  const [call, mend] =
    node.op === 'map'
      ? ['map()', 'declare every name before the call']
      : ['sum()', 'give the set its widest bound with within() before the call'];
  fail(
    where,
    `after the edit, ${printBriefly(operand)} may have elements that its ${call} has no number for; ${mend}, or remove what uses it`,
  );
}

/** Refuses an edit that lets a set or a choice outgrow the numbers that covered it. */
export function expectNumbersStillComplete(before: IR, after: IR, where: string): void {
  const listingNodes = (ir: IR): Node[] => nodesOf(statedExpressionsOf(ir)).filter(numbersOf);
  const incomplete = listingNodes(after).filter((node) => !groundOfCompleteness(node, boundsOf(after)));
  if (incomplete.length === 0) return;
  // Validation has copied the nodes, so one is known again by its operand and its numbers.
  const keyOf = (node: Node): string => JSON.stringify([printBriefly(argumentsOf(node)[0]), numbersOf(node)]);
  const complete = listingNodes(before).filter((node) => groundOfCompleteness(node, boundsOf(before)));
  const wereComplete = new Set(complete.map(keyOf));
  const outgrown = incomplete.find((node) => wereComplete.has(keyOf(node)));
  if (outgrown) refuseIncomplete(outgrown, where);
}

/**
 * The condition of each constraint as it stands alone, for explanations, which leave other constraints out. One that
 * sums over a set that only constraints bound says nothing where the set leaves that bound. So a reason that needs
 * the sum also cites what bounds the set. With every constraint in force, the solutions are the same.
 */
export function standaloneConditions(ir: IR): BoolNode[] {
  const ownPremise = (node: Node): BoolNode[] => {
    if (
      node.op !== 'weight' ||
      !numbersOf(node) ||
      groundOfCompleteness(node, boundsOf(ir)) !== 'constraints'
    )
      return [];
    const keys = (node.weights as Numbers).map(([key]) => key);
    const listed: SetNode =
      typeof keys[0] === 'string'
        ? { op: 'names', names: keys as string[] }
        : { op: 'set', domain: fromValues(keys as number[]) };
    return [{ op: 'subset', args: [node.args[0], listed] }];
  };
  const premisesOf = (node: Node, below: BoolNode[][]): BoolNode[] => {
    const all = [...below.flat(), ...ownPremise(node)];
    return all.length > 1 ? [...new Set(all)] : all;
  };
  const memo = new Map<Node, BoolNode[]>();
  return ir.constraints.map(({ condition }) => {
    const premises = fold(condition, memo, premisesOf);
    return premises.length > 0
      ? { op: 'implies', args: [{ op: 'and', args: premises }, condition] }
      : condition;
  });
}
