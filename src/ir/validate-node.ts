import { checkDomain } from '../domain/check.js';
import type { Domain } from '../domain/ranges.js';
import { show } from '../errors.js';
import { MAX_ELEMENT } from '../limits.js';
import { withAttribute } from './attributes/attribute-node.js';
import {
  compact,
  expectCount,
  expectFields,
  expectInteger,
  expectList,
  expectNames,
  expectString,
  fail,
  refuse,
} from './expect.js';
import type { Element, Node, Reference, Variable } from './nodes.js';
import {
  type Operator,
  SIGNATURES,
  type Sort,
  type Typed,
  checkArguments,
  checkDepth,
  expectLetter,
  resultNamed,
  signatureOf,
  sortOf,
} from './signatures.js';
import { memberCount } from './structure.js';

/** What the nodes of a model may refer to. */
export interface Declared {
  variable(name: string): Variable | undefined;
  hasName(name: string): boolean;
}

/** The field that an operation has besides `op` and `args`. */
const DATA_FIELDS: Partial<Record<Operator, string>> = { weight: 'weights', map: 'entries', table: 'rows' };

export const sortOfVariable = ({ kind }: Variable): Sort => (kind === 'choice' ? 'int' : kind);

export function freezeDomain(domain: Domain): Domain {
  domain.forEach(Object.freeze);
  return Object.freeze(domain);
}

export function validateReference(
  fields: Record<string, unknown>,
  where: string,
  declared: Pick<Declared, 'variable'>,
): [Reference, Variable] {
  const name = expectString(fields.name, where);
  const variable = declared.variable(name) ?? fail(where, `${show(name)} is not declared; declare it first`);
  const index = fields.index === undefined ? undefined : expectCount(fields.index, where, 'an index');
  if (index !== undefined && !(variable.shape && index < memberCount(variable))) {
    fail(where, `${show(name)} has no member ${index}`);
  }
  return [compact({ name, index }), variable];
}

function validateName(value: unknown, where: string, declared: Declared): string {
  const name = expectString(value, where);
  return declared.hasName(name) ? name : fail(where, `no variable declares the name ${show(name)}`);
}

function validateLeaf(fields: Record<string, unknown>, where: string, declared: Declared): Typed {
  const { op } = fields;
  const leaf = (sort: Sort, named: boolean | undefined, data: object, keys = Object.keys(data)): Typed => {
    expectFields(fields, where, ['op', ...keys]);
    return { node: Object.freeze({ op, ...data }) as Node, sort, named, depth: 0 };
  };
  switch (op) {
    case 'int':
      return leaf(op, false, { value: expectInteger(fields.value, where) });
    case 'bool':
      if (typeof fields.value !== 'boolean') refuse(where, 'true or false', fields.value);
      return leaf(op, false, { value: fields.value });
    case 'name':
      return leaf('int', true, { name: validateName(fields.name, where, declared) });
    case 'set': {
      const domain = freezeDomain(checkDomain(fields.domain, MAX_ELEMENT, where));
      return leaf(op, domain.length ? false : undefined, { domain });
    }
    case 'names': {
      const names = expectNames(fields.names, where);
      for (const name of names) validateName(name, where, declared);
      return leaf('set', names.length ? true : undefined, { names });
    }
    case 'setVar':
    case 'intVar':
    case 'boolVar': {
      const [reference, variable] = validateReference(fields, where, declared);
      const sort = sortOfVariable(variable);
      if (op !== `${sort}Var`) fail(where, `${show(variable.name)} is read by ${sort}Var, not by ${op}`);
      if (variable.shape && reference.index === undefined) {
        fail(where, `${show(variable.name)} is a family; give the index of a member`);
      }
      return leaf(sort, !!variable.names, reference, ['name', 'index']);
    }
  }
  fail(where, `unknown operation ${show(op)}`);
}

/** The rows of a table, or the pairs of a weighted sum or a map, whose keys are distinct. */
function validateData(
  op: Operator,
  value: unknown,
  args: readonly Typed[],
  where: string,
  declared: Declared,
) {
  const width = op === 'table' ? args.length : 2;
  const keys = new Set<Element>();
  return expectList(value, where, (entry) => {
    const row = expectList(entry, where, (item, i): Element => {
      const named = args[i] && (args[i].named ?? typeof item === 'string');
      return named ? validateName(item, where, declared) : expectInteger(item, where);
    });
    if (row.length !== width) refuse(where, `a row of ${width}`, row);
    if (op !== 'table' && keys.size === keys.add(row[0]).size) fail(where, `${show(row[0])} is listed twice`);
    return row;
  });
}

/**
 * Makes a function that checks an untrusted expression against a signature letter, if one is given, and returns a frozen copy.
 * Shared nodes stay shared. It recurses no deeper than MAX_DEPTH.
 */
export function nodeValidator(
  declared: Declared,
): (value: unknown, letter: string | undefined, where: string) => Node {
  // `null` marks a node whose arguments are still being checked.
  const seen = new Map<unknown, Typed | null>();

  function validate(value: unknown, level: number, where: string): Typed {
    const known = seen.get(value);
    if (known === null) fail(where, 'an expression contains itself');
    if (known) return known;
    checkDepth(level, where);
    const fields = expectFields(value, where);
    const op = fields.op as Operator;
    let typed: Typed;
    if (typeof op === 'string' && Object.hasOwn(SIGNATURES, op)) {
      const field = DATA_FIELDS[op];
      expectFields(value, where, field ? ['op', 'args', 'attribute', field] : ['op', 'args', 'attribute']);
      seen.set(value, null);
      const args = expectList(fields.args, where, (arg) => validate(arg, level + 1, where));
      const signature = signatureOf(op);
      const named = resultNamed(signature, checkArguments(signature, args, where));
      const node: Record<string, unknown> = { op, args: Object.freeze(args.map((arg) => arg.node)) };
      if (op === 'weight' && fields.weights === undefined) expectLetter(args[0], 'I', where);
      else if (field) node[field] = validateData(op, fields[field], args, where, declared);
      const depth = checkDepth(1 + args.reduce((most, arg) => Math.max(most, arg.depth), 0), where);
      const plain = Object.freeze(node) as Node;
      const checked =
        fields.attribute === undefined
          ? plain
          : withAttribute(plain, fields.attribute, ({ name }) => declared.variable(name), where);
      typed = { node: checked, sort: sortOf(signature.result), named, depth };
    } else {
      typed = validateLeaf(fields, where, declared);
    }
    seen.set(value, typed);
    return typed;
  }

  return (value, letter, where) => {
    const typed = validate(value, 0, where);
    return (letter ? expectLetter(typed, letter, where) : typed).node;
  };
}
