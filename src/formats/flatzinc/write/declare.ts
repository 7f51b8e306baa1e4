import { type Domain, hullOf, subtract } from '../../../domain/ranges.js';
import type { Variable } from '../../../ir/nodes.js';
import type { Flattener, Term } from './flatten.js';
import { variable as intVariable } from './integers.js';
import { not } from './logic.js';
import { coveringLiteral, hasLiteral } from './sets.js';
import { list, type FlatZincFile } from './flatzinc-file.js';

/** A declared variable as written: its FlatZinc type, and the identifier of each member. */
export interface Written {
  readonly type: 'bool' | 'int' | 'set';
  readonly members: readonly string[];
}

/** Writes a variable, or a family with one domain for each member, as an output. */
export function declare(
  file: FlatZincFile,
  flattener: Flattener,
  { name, kind, shape }: Variable,
  identifier: string,
  domains: readonly Domain[],
): Written {
  const { logic, integers, sets } = flattener;
  const type = kind === 'choice' ? 'int' : kind;
  const members = domains.map((_, i) => (shape ? file.name(`${identifier}_${i + 1}`) : identifier));

  const terms = members.map((text, i): Term => {
    const write = (type: string): void =>
      file.add('variables', `var ${type}: ${text}${shape ? '' : ' :: output_var'};`);
    const domain = domains[i];
    if (type === 'bool') {
      write(type);
      return text;
    }
    if (type === 'set') {
      write(`set of ${coveringLiteral(domain)}`);
      const term = { text, upper: domain, distinct: domain };
      if (!hasLiteral(domain)) logic.require(sets.subset(term, sets.constant(domain)));
      return term;
    }
    // Not every solver reads an empty integer domain.
    const written = domain.length && hasLiteral(domain) ? domain : hullOf(domain.length ? domain : [[0, 0]]);
    write(coveringLiteral(written));
    const term = intVariable(text, hullOf(written)[0]);
    for (const gap of subtract(written, domain)) logic.require(not(integers.within(term, gap)));
    return term;
  });
  flattener.members.set(name, terms);

  if (shape) {
    const indexSets = list(shape.map((length) => `1..${length}`));
    const head = `array [1..${members.length}] of var ${type === 'set' ? 'set of int' : type}`;
    file.add('arrays', `${head}: ${identifier} :: output_array(${indexSets}) = ${list(members)};`);
  }
  return { type, members };
}
