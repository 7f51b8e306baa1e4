import type { IR } from '../../ir/nodes.js';
import { Allowance } from './allowance.js';
import { constraintRules } from './constraints/constraint-rules.js';
import { withImpliedBounds } from './constraints/implied-bounds.js';
import { Values } from './constraints/values.js';
import type { Feature } from './feature-types.js';
import type { Contents, UVLOptions } from './options.js';
import { FEATURES, Selections } from './selections.js';
import { expandTree } from './tree/expand.js';
import { graftImports } from './tree/graft.js';
import { loadFiles } from './tree/load-files.js';
import { planCopies } from './tree/plan-copies.js';
import { treeRules } from './tree/tree-rules.js';

interface Translation {
  readonly ir: IR;
  readonly namespace: string | undefined;
  readonly features: Map<string, Feature>;
}

/** The stages of reading: files to one tree, the tree to features, and both to variables and rules. */
export function translate(input: Contents, { load, maxCopies, decimals }: UVLOptions): Translation {
  const allowance = new Allowance();
  const main = loadFiles(input, load, allowance);
  const modules = graftImports(main, allowance);
  const hasCopies = planCopies(modules, maxCopies, allowance);

  const selections = new Selections();
  const values = new Values(decimals, selections, allowance);
  const features = expandTree(modules, (name, type) => values.declare(name, type));
  const stated = constraintRules(modules, hasCopies, selections, values, allowance);
  const constraints = values.hasVariables
    ? stated.map((rule) => ({ ...rule, condition: withImpliedBounds(rule.condition, values, features) }))
    : stated;
  const typed = values.finish();
  const ir = {
    variables: [{ name: FEATURES, kind: 'set', names: [...features.keys()] } as const, ...typed.variables],
    constraints: treeRules(features.values(), selections).concat(typed.rules, constraints),
    branchings: [],
  };
  return { ir, namespace: main.syntax.namespace, features };
}
