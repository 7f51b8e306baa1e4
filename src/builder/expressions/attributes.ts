import { attributeNode, attributesOf, findAttribute } from '../../ir/attributes/attribute-node.js';
import { expectDecimals } from '../../ir/attributes/decimals.js';
import { expectFields, expectString } from '../../ir/expect.js';
import type { Attribute, Node, Variable } from '../../ir/nodes.js';
import { SIGNATURES, type Operator, checkDepth, sortOf } from '../../ir/signatures.js';
import { Term } from './term.js';

/** The variable with attributes that a node refers to. An expression may be used outside any callback. */
export const rowHolders = new WeakMap<Node, Variable>();

/** By subject, then by decimals and key. Rules read the same attribute again and again, and so share its node. */
const known = new WeakMap<Term, Map<string, Term>>();

/** The attributes that the rows of a choice or a set have. */
export const attributesOfTerm = (subject: Term): Attribute[] =>
  attributesOf(subject.node, (node) => rowHolders.get(node));

function attributeTerm(subject: Term, key: string, decimals: number, where: string): Term {
  const column = findAttribute(subject.node, attributesOfTerm(subject), key, where);
  const node = attributeNode(subject.node, column, decimals, where);
  const isNamed = node.op === 'intElement' || node.op === 'setElement';
  const term = new Term(node.op, sortOf(SIGNATURES[node.op as Operator][0]), isNamed, [subject], node, where);
  term.owner = subject.owner;
  if (isNamed) {
    term.names = new Set(column.values.flatMap(([, value]) => value as string | string[]));
    term.anchored = true;
    // A map lies between the pick and its subject.
    term.depth = checkDepth(term.depth + 1, where);
  }
  return term;
}

/** The attribute of a choice's row, or its sum over the rows in a set. */
export function attribute(subject: Term, where: string, key: unknown, options: unknown): Term {
  const name = expectString(key, where, 'the key of an attribute');
  const fields = expectFields(options === undefined ? {} : options, where, ['decimals']);
  const decimals = expectDecimals(fields.decimals, where);
  const terms = known.get(subject) ?? new Map<string, Term>();
  known.set(subject, terms);
  const term = terms.get(`${decimals} ${name}`) ?? attributeTerm(subject, name, decimals, where);
  terms.set(`${decimals} ${name}`, term);
  return term;
}
