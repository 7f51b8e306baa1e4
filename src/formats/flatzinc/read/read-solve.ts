import type { IntNode, Node } from '../../../ir/nodes.js';
import type { Annotation } from './annotations.js';
import { isConstant, itemsOf, type Kind, kindOf, type Program } from './program.js';
import type { Scanner } from './scanner.js';
import { valueStrategy, variableStrategy } from '../strategies.js';
import type { ValueReader } from './values.js';

/** Reads what follows `solve` into `program`: the search order and the goal. */
export function readSolve(scanner: Scanner, values: ValueReader, program: Program): void {
  const variablesIn = ({ name, index, args, at }: Annotation): readonly Node[] =>
    name ? itemsOf(values.lookUp(name, index, at)) : args.flatMap(variablesIn);

  const addSearch = ({ name = '', args, at }: Annotation): void => {
    if (name === 'seq_search') args[0]?.args.forEach(addSearch);
    const kind = /^(int|bool|set)_search$/.exec(name)?.[1] as Kind | undefined;
    if (!kind) return;
    if (args.length < 3) scanner.fail(`${name} takes variables, a variable choice and a value choice.`, at);
    const variables = variablesIn(args[0]).filter((node) => !isConstant(node));
    if (variables.some((node) => (kindOf(node) === 'set') !== (kind === 'set'))) {
      scanner.fail(`${name} takes variables of type ${kind}.`, at);
    }
    if (variables.length === 0) return;
    program.search.push({
      variables,
      variable: variableStrategy(args[1].name),
      value: valueStrategy(kind === 'set', args[2].name),
    });
  };
  values.annotations().forEach(addSearch);

  if (scanner.accept('satisfy')) return;
  const direction = scanner.token;
  if (direction !== 'minimize' && direction !== 'maximize') {
    scanner.failExpecting('"satisfy", "minimize" or "maximize"');
  }
  scanner.advance();
  const { at } = scanner;
  const value = values.single();
  if (kindOf(value) !== 'int')
    scanner.fail(`the objective is of type ${kindOf(value)}; it must be an integer.`, at);
  program.objective = { direction, value: value as IntNode };
}
