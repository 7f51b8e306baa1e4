import { show } from '../../errors.js';
import { fail } from '../../ir/expect.js';
import { printBriefly } from '../../ir/print.js';
import { declaredNames } from '../../ir/structure.js';
import { suggestName } from '../../nearest-name.js';
import { running, variablesOf } from '../state/state.js';
import { type Term, leaf } from './term.js';

/** The names that an expression can hold: all that its variables declare. */
export function namesOf(term: Term): ReadonlySet<string> {
  if (term.names) return term.names;
  const sources = new Set<ReadonlySet<string>>();
  const reached = new Set([term]);
  for (const { names, parts } of reached) {
    if (names) sources.add(names);
    else for (const part of parts) if (part.named && part.anchored === term.anchored) reached.add(part);
  }
  const all = [...sources];
  return (term.names = all.length === 1 ? all[0] : new Set(all.flatMap((names) => [...names])));
}

export function namesConstant(names: ReadonlySet<string>): Term {
  return Object.assign(leaf({ op: 'names', names: Object.freeze([...names]) }, 'set', true), { names });
}

const constants = new WeakMap<ReadonlySet<string>, Term>();

/** The constant set of the names that an expression can hold; one for all the members of a family. */
export function allNamesOf(term: Term): Term {
  const names = namesOf(term);
  if (!constants.has(names)) constants.set(names, namesConstant(names));
  return constants.get(names) as Term;
}

/** Checks that one of `anchors` can hold a name or, without anchors, that the model declares it. */
export function expectName(name: string, anchors: readonly Term[], where: string): string {
  if (anchors.some((anchor) => namesOf(anchor).has(name))) return name;
  const [first] = anchors;
  const known = first
    ? [...namesOf(first)]
    : [...declaredNames(running.state ? variablesOf(running.state) : [])];
  if (known.includes(name)) return name;
  const holder = first ? printBriefly(first.node) : 'the model';
  fail(where, `${show(name)} is not a name of ${holder}; ${suggestName(name, known)}`);
}

/** Checks the constant names among terms that meet in one operation, against the variables among them. */
export function checkNames(terms: readonly Term[], where: string): void {
  const anchors = terms.filter((term) => term.anchored);
  for (const term of terms) {
    if (!term.named || term.anchored) continue;
    const within = anchors.length === 1 ? namesOf(anchors[0]) : undefined;
    if (within && (within === term.names || within === term.checkedWithin)) continue;
    for (const name of namesOf(term)) expectName(name, anchors, where);
    term.checkedWithin = within;
  }
}

/** `what` ends the sentence "only a choice …". */
export function expectChoice(term: Term, where: string, what: string): Term {
  if (term.sort === 'int' && term.named !== false) return term;
  fail(where, `${printBriefly(term.node)} is not a choice; only a choice ${what}`);
}
