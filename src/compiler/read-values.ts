import { contains, type Domain, sizeOf, valuesOf } from '../domain/ranges.js';
import { LimitError, show } from '../errors.js';
import type { Variable } from '../ir/nodes.js';
import { shaped } from '../ir/structure.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { lowerOf, upperOf } from '../kernel/post/set-algebra.js';
import { domainOf } from '../kernel/variables/ints.js';
import { cardOf } from '../kernel/variables/set-layout.js';
import { MAX_LISTED } from '../limits.js';
import type { Declarations } from './declare.js';

/** What `read` makes of each member of the named variables (by default all), by name and in their shapes. */
export function readEach<T>(
  declarations: Declarations,
  read: (member: Decidable, variable: Variable) => T,
  names: Iterable<string> = declarations.byName.keys(),
): Record<string, T | T[] | T[][]> {
  // Unlike assignment, `fromEntries` treats "__proto__" as any other name.
  return Object.fromEntries(
    Array.from(names, (name) => {
      const { variable, members } = declarations.byName.get(name)!;
      return [
        name,
        shaped(
          variable,
          members.map((member) => read(member, variable)),
        ),
      ];
    }),
  );
}

/** The names among `names` whose codes lie in `domain`. */
function namesIn(declarations: Declarations, names: readonly string[], domain: Domain): string[] {
  return names.filter((name) => contains(domain, declarations.codeOf(name)));
}

/** The value of a decided variable, as a solution shows it. */
function readValue(
  engine: Engine,
  declarations: Declarations,
  { kind, id }: Decidable,
  { name, names }: Variable,
  asRanges: boolean,
): unknown {
  if (kind === 'bool') return engine.isTrue(id);
  if (kind === 'int')
    return names ? names.find((value) => declarations.codeOf(value) === engine.min(id)) : engine.min(id) + 0;
  const elements = lowerOf(engine, id);
  if (names) return namesIn(declarations, names, elements);
  if (asRanges) return elements;
  if (sizeOf(elements) <= MAX_LISTED) return valuesOf(elements);
  throw new LimitError(
    `the set ${show(name)} has ${sizeOf(elements)} elements, more than the ${MAX_LISTED} that are listed one by one; ` +
      "pass the option sets: 'ranges'",
  );
}

/** The values of the named variables (by default all), which must be decided. */
export function readSolution(
  engine: Engine,
  declarations: Declarations,
  asRanges: boolean,
  names?: Iterable<string>,
): Record<string, unknown> {
  return readEach(
    declarations,
    (member, variable) => readValue(engine, declarations, member, variable, asRanges),
    names,
  );
}

/** What is known of a variable, as `propagate()` shows it. */
export function readBounds(
  engine: Engine,
  declarations: Declarations,
  { kind, id }: Decidable,
  { names }: Variable,
): unknown {
  const spell = (domain: Domain): unknown => (names ? namesIn(declarations, names, domain) : domain);
  if (kind === 'bool') return engine.isOpen(id) ? [false, true] : [engine.isTrue(id)];
  if (kind === 'int') return spell(domainOf(engine, id));
  const card = cardOf(engine, id);
  return {
    lower: spell(lowerOf(engine, id)),
    upper: spell(upperOf(engine, id)),
    card: [engine.min(card) + 0, engine.max(card)],
  };
}
