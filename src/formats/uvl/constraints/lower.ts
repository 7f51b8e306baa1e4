import type { BoolNode, Constraint } from '../../../ir/nodes.js';
import { all, any, implies, not } from '../../nodes.js';
import type { Connective, Declaration } from '../syntax/syntax-types.js';
import { mapBindings, nameIn, scopesAbove } from '../tree/copies.js';
import type { Atom, Atoms } from './atoms.js';
import type { Condition } from './meaning-types.js';
import type { Plan } from './plan.js';

/** Whether a part has to hold for every combination of the copies that it goes through, or for some. */
type Quantifier = 'every' | 'some';

const opposite = (quantifier: Quantifier): Quantifier => (quantifier === 'every' ? 'some' : 'every');

/** The IR of a condition that speaks of no copies. */
export function lowerPlain(condition: Condition, atoms: Atoms): BoolNode {
  const { op } = condition;
  if (op === 'selected' || op === 'compare' || op === 'sameText') return atoms.lower(condition);
  const [first] = condition.args;
  if (op === 'not' && first.op === 'selected') return atoms.unselected(first.feature);
  return { op, args: condition.args.map((arg) => lowerPlain(arg, atoms)) } as BoolNode;
}

/** The rules of a constraint on copies: one for each combination of those that concern it as a whole. */
export function lowerRepeated(whole: Plan, label: string, atoms: Atoms): Constraint[] {
  const { binding, assumed } = atoms;
  const made = new Map<Plan, Map<string, BoolNode>>();

  /** The first copy always counts. Where none is selected, the constraint is thus read once without them. */
  const counts = (scopes: readonly Declaration[]): BoolNode =>
    all(scopes.filter((scope) => binding.get(scope)! > 1).map((scope) => atoms.copySelected(scope)));
  const guarded = (quantifier: Quantifier, guard: BoolNode, body: BoolNode): BoolNode =>
    quantifier === 'every' ? implies(guard, body) : all([guard, body]);
  const joined = (quantifier: Quantifier, parts: BoolNode[]): BoolNode =>
    quantifier === 'every' ? all(parts) : any(parts);

  function lower(plan: Plan, quantifier: Quantifier): BoolNode {
    const known = made.get(plan) ?? new Map<string, BoolNode>();
    made.set(plan, known);
    const key = `${plan.isQuantified && quantifier} ${plan.free.map((scope) => binding.get(scope))}`;
    if (!known.has(key)) {
      const instance = (): BoolNode => guarded(quantifier, counts(plan.bound), body(plan, quantifier));
      known.set(key, joined(quantifier, mapBindings(plan.bound, binding, instance)));
    }
    return known.get(key)!;
  }

  /** The operands share no copies that are still to be gone through, so each is quantified by itself. */
  function body(plan: Plan, quantifier: Quantifier): BoolNode {
    const [a, b] = plan.parts;
    switch (plan.condition.op as Connective) {
      case 'not':
        return not(lower(a, opposite(quantifier)));
      case 'and':
        return all(plan.parts.map((part) => lower(part, quantifier)));
      case 'or':
        return any(plan.parts.map((part) => lower(part, quantifier)));
      case 'implies':
        return implies(lower(a, opposite(quantifier)), lower(b, quantifier));
      case 'iff': {
        const both = [lower(a, quantifier), lower(b, quantifier)] as const;
        if (!a.isQuantified && !b.isQuantified) return { op: 'iff', args: both };
        return implies(any(plan.parts.map((part) => lower(part, opposite(quantifier)))), all(both));
      }
      default:
        return byCases(plan, quantifier, 0);
    }
  }

  function byCases(plan: Plan, quantifier: Quantifier, index: number): BoolNode {
    if (index === plan.cases.length) return atoms.lower(plan.condition as Atom);
    const selection = plan.cases[index];
    const { feature } = selection.condition as Extract<Condition, { op: 'selected' }>;
    const branches = [true, false].map((isSelected) => {
      const occurs = isSelected ? lower(selection, 'some') : not(lower(selection, 'every'));
      assumed.set(feature, isSelected);
      return guarded(quantifier, occurs, byCases(plan, quantifier, index + 1));
    });
    assumed.delete(feature);
    return joined(quantifier, branches);
  }

  const outer = new Set(whole.bound.flatMap(scopesAbove));
  const innermost = whole.bound.filter((scope) => !outer.has(scope));

  return mapBindings(whole.bound, binding, () => ({
    condition: implies(counts(whole.bound), body(whole, 'every')),
    label:
      innermost.length > 0
        ? `${label} (for ${innermost.map((scope) => nameIn(scope, binding)).join(', ')})`
        : label,
  }));
}
