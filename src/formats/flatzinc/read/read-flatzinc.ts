import { enlistAllSpecialists } from '../../../compiler/specialists/all.js';
import { ALL_INTEGERS, type Domain, isSubset } from '../../../domain/ranges.js';
import { show } from '../../../errors.js';
import type { IR, Node, Reference } from '../../../ir/nodes.js';
import { MAX_INTEGER } from '../../../limits.js';
import { decodeText } from '../../decode-text.js';
import { declareOutputs } from './declare-outputs.js';
import { findDefinitions } from './definitions.js';
import { groupDisjoint } from './group-disjoint.js';
import { inline, substitute } from './inline.js';
import { parse } from './parse.js';
import type { Output } from './program.js';
import { Scanner } from './scanner.js';

/** A FlatZinc file as a model, with what is needed to print its solutions. */
export interface FlatZincModel {
  readonly ir: IR;
  /** Each is a variable of the model, under the same name. */
  readonly outputs: readonly Output[];
  /** The outputs decide every other variable, so different solutions never look the same. */
  readonly outputsDecideAll: boolean;
}

/** Reads a file. With `freeSearch`, its search annotation is dropped. */
export function readFlatZinc(input: string | Uint8Array | ArrayBuffer, freeSearch = false): FlatZincModel {
  enlistAllSpecialists();
  const scanner = new Scanner(decodeText(input));
  const program = parse(scanner);
  const { declared, outputs, conditions, objective } = program;
  const search = freeSearch ? [] : program.search;

  const replacements = new Map<Node, Node>();
  const variables = declareOutputs(program, replacements);
  const hidden = declared.size - replacements.size;
  const definitions = findDefinitions(conditions, (node) => declared.has(node) && !replacements.has(node));

  const searched = new Set(search.flatMap((stage) => stage.variables));
  // A file that marks no outputs was written by hand, and its author expects to see the variables.
  const mayVanish = (node: Node): boolean =>
    !searched.has(node) && (outputs.length > 0 || declared.get(node)!.introduced);
  const remainders = inline(
    program,
    definitions.filter(({ variable }) => mayVanish(variable)),
    replacements,
  );

  for (const { name, kind, node, domain, at } of declared.values()) {
    const replacement = replacements.get(node);
    if (!replacement) variables.push({ name, kind, ...(domain && { domain }) });
    if (!replacement || 'name' in replacement) checkRange(scanner, name, domain, at);
  }
  const reference = (variable: Node): Reference => {
    const { name, index } = substitute(variable, replacements) as Reference;
    return index === undefined ? { name } : { name, index };
  };
  const remaining = conditions
    .flatMap((condition) => remainders.get(condition) ?? condition)
    .map((condition) => substitute(condition, replacements));
  const ir: IR = {
    variables,
    constraints: groupDisjoint(remaining).map((condition) => ({ condition })),
    ...(objective && { objective: { ...objective, value: substitute(objective.value, replacements) } }),
    branchings: search.map((stage) => ({ ...stage, variables: stage.variables.map(reference) })),
  };
  return { ir, outputs, outputsDecideAll: definitions.length === hidden };
}

function checkRange(scanner: Scanner, name: string, domain: Domain | undefined, at: number): void {
  if (!domain || isSubset(domain, ALL_INTEGERS)) return;
  scanner.exceed(
    `${show(name)} has the domain ${show(domain)}, which goes beyond ±${MAX_INTEGER}. Narrow it.`,
    at,
  );
}
