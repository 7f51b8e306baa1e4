import { contains, type Domain } from '../domain/ranges.js';
import type { Variable } from '../ir/nodes.js';
import { shaped } from '../ir/structure.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { lowerOf, upperOf } from '../kernel/post/set-algebra.js';
import { domainOf } from '../kernel/variables/ints.js';
import { cardOf } from '../kernel/variables/set-layout.js';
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
