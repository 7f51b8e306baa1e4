import { LimitError, show } from '../errors.js';
import { expectFields, expectList, fail, refuse } from '../ir/expect.js';
import { savedData } from '../ir/json-text.js';
import { MAX_LISTED } from '../limits.js';
import { type VariableNames, type Fact, parseFact, standing } from './choices.js';

const FORMAT = 'setwise-configuration';
const VERSION = 1;

/** A saved configuration: the user's choices, in the order in which they were made. */
export interface ConfigurationJSON {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly choices: readonly Fact[];
}

/** A saved choice that the model does not know, and why. */
export interface UnknownChoice {
  readonly choice: Fact;
  readonly reason: string;
}

export function save(choices: readonly Fact[]): ConfigurationJSON {
  return { format: FORMAT, version: VERSION, choices: JSON.parse(JSON.stringify(choices)) as Fact[] };
}

/** Validates saved data, text or bytes, and sorts its choices into those that fit the model and the rest. */
export function restore(saved: unknown, variables: VariableNames, where: string): [Fact[], UnknownChoice[]] {
  const data = savedData(saved);
  const { format, version, choices } = expectFields(data, where);
  if (format !== FORMAT) {
    fail(where, `this is no saved configuration: its format is ${show(format)}, not "${FORMAT}"`);
  }
  if (typeof version === 'number' && version > VERSION) {
    fail(where, `it was saved as version ${version}, newer than version ${VERSION}; upgrade Setwise`);
  }
  if (version !== VERSION) refuse(where, `version ${VERSION}`, version);
  expectFields(data, where, ['format', 'version', 'choices']);
  if (Array.isArray(choices) && choices.length > MAX_LISTED) {
    throw new LimitError(`${where}: a configuration may hold ${MAX_LISTED} choices, not ${choices.length}`);
  }
  const known: Fact[] = [];
  const unknown: UnknownChoice[] = [];
  expectList(choices, `${where} choices`, (item, i) => {
    const choice = parseFact(item, `${where} choices[${i}]`);
    const reason = variables.misfit(choice);
    if (reason === undefined) known.push(choice);
    else unknown.push(Object.freeze({ choice, reason }));
  });
  return [standing(known), unknown];
}
