import type { IR, Node, Reference } from '../../../ir/nodes.js';
import { decodeText } from '../../decode-text.js';
import { declareOutputs } from './simplify/declare-outputs.js';
import { findDefinitions } from './simplify/definitions.js';
import { withDisjointness } from './simplify/disjointness.js';
import { inline, substitute } from './simplify/inline.js';
import { parse } from './syntax/parse.js';
import { addCondition, type Output } from './program.js';
import { restrict } from './restrict.js';
import { Scanner } from './syntax/scanner.js';
import { hintFrom } from './warm-start.js';
import { isWide, narrowWideDomains } from './simplify/wide-domains.js';

/** A FlatZinc file as a model, with what is needed to print its solutions. */
export interface FlatZincModel {
  readonly ir: IR;
  /** Each is a variable of the model, under the same name. */
  readonly outputs: readonly Output[];
  /** The outputs decide every other variable, so different solutions never look the same. */
  readonly outputsDecideAll: boolean;
  /** The file's warm start. */
  readonly hint: Record<string, unknown> | undefined;
  /** One sentence for each annotation that is ignored, or followed only roughly. */
  readonly warnings: readonly string[];
}

/** Reads a file. With `freeSearch`, its search annotation is dropped. */
export function readFlatZinc(input: string | Uint8Array | ArrayBuffer, freeSearch = false): FlatZincModel {
  const scanner = new Scanner(decodeText(input));
  const program = parse(scanner, freeSearch);
  narrowWideDomains(program, scanner);
  const { declared, outputs, conditions, objective, search, warmStart } = program;

  const replacements = new Map<Node, Node>();
  const variables = declareOutputs(program, replacements);
  const hidden = declared.size - replacements.size;
  const definitions = findDefinitions(conditions, (node) => declared.has(node) && !replacements.has(node));

  const searched = new Set([...search.flatMap((stage) => stage.variables), ...warmStart.keys()]);
  // A file that marks no outputs was written by hand, and its author expects to see the variables.
  const mayVanish = (node: Node): boolean =>
    !searched.has(node) && (outputs.length > 0 || declared.get(node)!.introduced);
  const remainders = inline(
    program,
    definitions.filter(({ variable }) => mayVanish(variable)),
    replacements,
  );

  for (const { name, kind, node, domain } of declared.values()) {
    if (replacements.has(node)) continue;
    const unbounded = isWide({ kind, domain });
    variables.push({ name, kind, ...(unbounded ? { unbounded } : domain && { domain }) });
    if (unbounded) for (const condition of restrict(kind, node, domain)) addCondition(program, condition);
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
    constraints: remaining.map((condition) => ({ condition: withDisjointness(condition) })),
    ...(objective && { objective: { ...objective, value: substitute(objective.value, replacements) } }),
    branchings: search.map((stage) => ({ ...stage, variables: stage.variables.map(reference) })),
  };
  const starts = [...warmStart].map(([variable, start]) => [reference(variable), start] as const);
  return {
    ir,
    outputs,
    outputsDecideAll: definitions.length === hidden,
    hint: starts.length > 0 ? hintFrom(starts, variables) : undefined,
    warnings: [...program.warnings],
  };
}
