import { finish } from '../../../budget.js';
import { inferBounds } from '../../../compiler/compile.js';
import { type Domain, fromValues } from '../../../domain/ranges.js';
import { expectBounded } from '../../../ir/analysis/assumed-bounds.js';
import type { Branching, IR } from '../../../ir/nodes.js';
import { objectivesOf } from '../../../ir/objectives.js';
import { memberCount, nameCodes } from '../../../ir/structure.js';
import { strategyNames } from '../strategies.js';
import { declare, type Written } from './declare.js';
import { Flattener } from './flatten.js';
import { FlatZincFile, list } from './flatzinc-file.js';
import { writeGoal } from './goal.js';
import type { Bool } from './logic.js';

/** The model as FlatZinc that uses only standard built-ins, and has the same solutions, each once. */
export function writeFlatZinc(ir: IR): string {
  // Every variable is written with bounds, which another solver would take as given.
  expectBounded(ir, 'toFlatZinc()');
  const file = new FlatZincFile();
  const codes = nameCodes(ir);
  const flattener = new Flattener(file, codes);
  for (const [name, code] of codes) file.add('comments', `% ${code} stands for ${JSON.stringify(name)}`);

  const identifiers = file.names(ir.variables.map(({ name }) => name));
  const inferred = finish(inferBounds(ir));
  const written = new Map<string, Written>();
  ir.variables.forEach((variable, i) => {
    const { name, names } = variable;
    if (identifiers[i] !== name) file.add('comments', `% ${identifiers[i]} is ${JSON.stringify(name)}`);
    const domain = names ? fromValues(names.map((item) => codes.get(item)!)) : variable.domain;
    const domains = inferred.get(name) ?? new Array<Domain>(memberCount(variable)).fill(domain ?? []);
    written.set(name, declare(file, flattener, variable, identifiers[i], domains));
  });

  for (const { condition } of ir.constraints)
    flattener.logic.require(flattener.flatten(condition).term as Bool);

  const goal = writeGoal(file, flattener, objectivesOf(ir));
  const stages = ir.branchings.flatMap((branching) => searchStages(branching, written));
  return file.finish(`solve ${stages.length ? `:: seq_search(${list(stages)}) ` : ''}${goal};`);
}

/** A search annotation takes variables of one type, so a mixed branching becomes several. */
function searchStages(
  { variables, variable, value }: Branching,
  written: ReadonlyMap<string, Written>,
): string[] {
  const runs: { type: string; members: (readonly string[])[] }[] = [];
  for (const { name, index } of variables) {
    const { type, members } = written.get(name)!;
    if (runs.at(-1)?.type !== type) runs.push({ type, members: [] });
    runs.at(-1)!.members.push(index === undefined ? members : [members[index]]);
  }
  return runs.map(
    ({ type, members }) =>
      `${type}_search(${list(members.flat())}, ${strategyNames(variable, value)}, complete)`,
  );
}
