import { addCondition, type Program } from '../program.js';
import { readConstraint } from './read-constraint.js';
import { readDeclaration } from './read-declaration.js';
import { readSolve } from './read-solve.js';
import type { Scanner } from './scanner.js';
import { ValueReader } from './values.js';

/** Reads a whole FlatZinc file. With `freeSearch`, its search order is dropped. */
export function parse(scanner: Scanner, freeSearch: boolean): Program {
  const program: Program = {
    declared: new Map(),
    outputs: [],
    shown: 0,
    conditions: [],
    search: [],
    warmStart: new Map(),
    warnings: new Set(),
  };
  const values = new ValueReader(scanner);
  while (!scanner.accept('solve')) {
    const before = program.conditions.length;
    if (scanner.kind === 'end') scanner.fail('the file ends without a solve item. Add "solve satisfy;".');
    if (scanner.accept('predicate')) skipSignature(scanner);
    else if (scanner.accept('constraint')) addCondition(program, readConstraint(scanner, values, program));
    else readDeclaration(scanner, values, program);
    for (const condition of program.conditions.slice(before)) values.spendOperations(condition);
    scanner.expect(';');
  }
  readSolve(scanner, values, program, freeSearch);
  scanner.expect(';');
  if (scanner.kind !== 'end') scanner.failExpecting('the end of the file after the solve item');
  return program;
}

/** A predicate that we do not know is refused where it is used, so its declaration tells us nothing. */
function skipSignature(scanner: Scanner): void {
  scanner.word();
  scanner.expect('(');
  while (!scanner.accept(')')) {
    if (scanner.kind === 'end' || scanner.token === ';') scanner.failExpecting('")"');
    scanner.advance();
  }
}
