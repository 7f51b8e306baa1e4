import { describe, test } from 'vitest';
import type { BoolNode } from '../../ir/nodes.js';
import { type Operator, SIGNATURES } from '../../ir/signatures.js';
import { ModelMaker } from '../../ir/testing/random-model.js';
import { checkModel } from '../testing/check-model.js';
import { isRelation } from './index.js';

const RUNS = Number(process.env.RUNS ?? 6);
const SEED = Number(process.env.SEED ?? 1);
const RELATIONS = (Object.keys(SIGNATURES) as Operator[]).filter((op) => isRelation({ op } as BoolNode));

const flag: BoolNode = { op: 'boolVar', name: 'b' };
const negation = (node: BoolNode): BoolNode => ({ op: 'not', args: [node] });

/** The places in a model where a relation is posted under a guard. */
const CONTEXTS: ((node: BoolNode, other: BoolNode) => BoolNode)[] = [
  (node) => ({ op: 'implies', args: [flag, node] }),
  (node) => ({ op: 'implies', args: [flag, { op: 'and', args: [negation(node)] }] }),
  (node, other) => ({ op: 'or', args: [flag, negation(other), node] }),
  (node, other) => ({ op: 'or', args: [node, other] }),
];

describe.each(RELATIONS)('%s', (op) => {
  test('means the same under a guard, and explains what it prunes', () => {
    for (let run = 0; run < RUNS; run++) {
      const maker = new ModelMaker(SEED * 10_000 + run);
      const node = maker.operation(op, 1 + Number(run % 3 === 0)) as BoolNode;
      const condition = CONTEXTS[run % CONTEXTS.length](node, maker.node('bool', 1));
      const used = JSON.stringify(condition);
      const variables = maker.variables.filter(({ name }) => used.includes(`"${name}"`));
      checkModel({ variables, constraints: [{ condition }], branchings: [] });
    }
  });
});
