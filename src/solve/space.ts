import { finish } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { readEach } from '../compiler/read-values.js';
import type { IR } from '../ir/nodes.js';
import { Space } from '../kernel/alice/space.js';
import { Store } from '../kernel/alice/store.js';
import { intOfLiteral } from '../kernel/variables/ints.js';
import { defaultBrancher, modelBranchers } from './plan.js';
import type { Values } from './results.js';

/** A space with the model's constraints, its branchings, and then one on whatever those leave open. */
export function compileToSpace(ir: IR): { space: Space; vars: Values } {
  const compiled = finish(compile(ir, { withCards: true }));
  const { k, declarations } = compiled;
  const members = ir.variables.flatMap((variable) => declarations.membersOf(variable));
  const store = new Store(k, [...modelBranchers(k, ir, compiled), defaultBrancher(k, members, compiled)]);
  const vars = readEach(declarations, ({ kind, id }) => {
    if (kind === 'bool') return store.addBool(id, store.addInt(intOfLiteral(k, id)));
    return kind === 'set' ? store.addSet(id) : store.addInt(id);
  });
  return { space: new Space(store), vars };
}
