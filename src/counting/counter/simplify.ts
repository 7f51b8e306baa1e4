import type { Budget, Steps } from '../../budget.js';
import {
  type Bit,
  clauseOf,
  FALSE,
  type Formula,
  type Inequality,
  isNegated,
  keyOf,
  type Literal,
  literalOf,
  normalised,
  not,
  type Term,
  TRUE,
  variableOf,
} from '../formula/formula.js';
import { Assignment } from './assignment.js';

/** Probing is quadratic at worst, so it stops after this many steps. */
const MAX_PROBING = 20_000_000;
const FUEL_PER_TERM = 8;

/** A formula with the same number of solutions, and what each literal of the original has become. */
export interface Simplified {
  readonly formula: Formula;
  readonly imageOf: (literal: Literal) => Literal;
}

/** Removes the variables that propagation shows to be constant, or to be equal to another. */
export function* simplify(formula: Formula, budget: Budget): Steps<Simplified> {
  const assignment = new Assignment(formula);
  const equals = Int32Array.from(formula.variables, (_, variable) => literalOf(variable));
  if (!assignment.start() || !(yield* probe(assignment, equals, budget))) {
    return {
      formula: { variables: [formula.variables[0]], inequalities: [clauseOf([])] },
      imageOf: () => FALSE,
    };
  }

  const images = new Int32Array(equals.length);
  const imageOf = (literal: Literal): Literal => signedLike(literal, images[variableOf(literal)]);
  const variables: Bit[] = [formula.variables[0]];
  formula.variables.forEach((bit, variable) => {
    const literal = literalOf(variable);
    if (!assignment.isOpen(literal)) images[variable] = assignment.isTrue[literal] ? TRUE : FALSE;
    else if (equals[variable] === literal) images[variable] = literalOf(variables.push(bit) - 1);
    else {
      images[variable] = imageOf(equals[variable]);
      if (!bit.isHidden) variables[variableOf(images[variable])] = bit;
    }
  });

  const inequalities = new Map<string, Inequality>();
  for (const { terms, bound } of formula.inequalities) {
    const renamed = terms.map((term): Term => [imageOf(term[0]), term[1]]);
    const inequality = normalised(renamed, bound);
    if (inequality.bound > 0) inequalities.set(keyOf(inequality), inequality);
    budget.charge(terms.length * FUEL_PER_TERM);
    if (budget.isPauseDue()) yield;
  }
  return { formula: { variables, inequalities: [...inequalities.values()] }, imageOf };
}

const signedLike = (model: Literal, literal: Literal): Literal => (isNegated(model) ? not(literal) : literal);

/** Tries each variable both ways. Notes in `equals` an earlier literal that it equals. False if nothing fits. */
function* probe(assignment: Assignment, equals: Int32Array, budget: Budget): Steps<boolean> {
  /** By literal, the latest variable from which it followed. */
  const followsFrom = new Int32Array(2 * equals.length);
  for (let variable = 1, work = 0; variable < equals.length && work < MAX_PROBING; variable++) {
    const literal = literalOf(variable);
    if (equals[variable] !== literal || !assignment.isOpen(literal)) continue;
    const { size, trail } = assignment;
    const forced: Literal[] = [];
    if (!assignment.assume(literal)) forced.push(not(literal));
    else {
      for (let at = size; at < assignment.size; at++) followsFrom[trail[at]] = variable;
      assignment.undo(size);
      if (!assignment.assume(not(literal))) forced.push(literal);
      else {
        for (let at = size; at < assignment.size; at++) {
          const other = trail[at];
          if (followsFrom[other] === variable) forced.push(other);
          else if (followsFrom[not(other)] === variable && variableOf(other) > variable) {
            equals[variableOf(other)] = signedLike(other, not(literal));
          }
        }
      }
    }
    assignment.undo(size);
    if (!forced.every((each) => assignment.assume(each))) return false;
    work += assignment.work;
    assignment.chargeTo(budget);
    if (budget.isPauseDue()) yield;
  }
  return true;
}
