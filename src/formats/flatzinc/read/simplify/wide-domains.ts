import { type Domain, intersect, type Range } from '../../../../domain/ranges.js';
import { show } from '../../../../errors.js';
import { reachOf } from '../../../../ir/analysis/assumed-bounds.js';
import { impliedRanges } from '../../../../ir/analysis/implied-ranges.js';
import { ANY_INTEGER, isEmpty, liesWithin, overlap } from '../../../../ir/analysis/intervals.js';
import { rangeOfDomain } from '../../../../ir/analysis/range-of.js';
import type { Declared, Program } from '../program.js';
import type { Scanner } from '../syntax/scanner.js';

const rangeOf = (domain: Domain | undefined): Range => (domain ? rangeOfDomain(domain) : ANY_INTEGER);

/** Whether a variable may take a value, or a set an element, that the solver cannot hold. */
export function isWide({ kind, domain }: Pick<Declared, 'kind' | 'domain'>): boolean {
  return kind !== 'bool' && !liesWithin(rangeOf(domain), reachOf(kind));
}

/** Gives each wide variable the domain that the constraints imply, if the solver can hold that. */
export function narrowWideDomains(program: Program, scanner: Scanner): void {
  const variables = [...program.declared.values()];
  const wide = variables.filter(isWide);
  if (wide.length === 0) return;
  const declared = new Map(variables.map(({ name, domain }) => [name, rangeOf(domain)]));
  const implied = impliedRanges(program.conditions, ({ name }) => declared.get(name)!);
  // Without a solution, any domain will do.
  if (!implied) program.conditions.push({ op: 'bool', value: false });

  for (const variable of wide) {
    const { name, kind, node, domain, at } = variable;
    const range: Range = implied?.({ name }) ?? [0, 0];
    const reach = reachOf(kind);
    const refuse = (problem: string): never =>
      scanner.exceed(`${show(name)} ${problem} beyond ±${reach[1]}. Narrow it, or scale the model down.`, at);
    if (liesWithin(range, reach)) {
      const narrowed = isEmpty(range) ? [] : intersect(domain ?? [range], [range]);
      program.declared.set(node, { ...variable, domain: narrowed });
    } else if (kind === 'set' && domain) {
      refuse(`is a set of ${show(domain)}, which has elements`);
    } else if (kind === 'int' && isEmpty(overlap(range, reach))) {
      refuse('must have a value');
    }
  }
}
