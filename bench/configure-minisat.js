// The same queries by logic-solver (MiniSat): node configure-minisat.js FILE CAP_MS CHOICES_FILE
import { readFileSync } from 'node:fs';
import Logic from 'logic-solver';
import { fromUVL } from '../dist/uvl.js';
import { digest, timed } from './configure-shared.js';

const [file, cap, choicesFile] = process.argv.slice(2);
const { variables, constraints } = fromUVL(readFileSync(file)).ir;
const { names } = variables[0];
const solver = new Logic.Solver();
const numbers = new Map();

/** Adds `factor` times an integer expression to a list of [formula, weight]; a constant has the formula TRUE. */
function addTerms(terms, node, factor) {
  const { op, args } = node;
  if (op === 'int') terms.push([Logic.TRUE, factor * node.value]);
  else if (op === 'toInt') terms.push([formulaOf(args[0]), factor]);
  else if (op === 'weight')
    for (const [name, weight] of node.weights) terms.push([numbers.get(name), factor * weight]);
  else if (op === 'sum' || op === 'neg')
    for (const arg of args) addTerms(terms, arg, op === 'neg' ? -factor : factor);
  else if (op === 'times' && args[0].op === 'int') addTerms(terms, args[1], factor * args[0].value);
  else if (op === 'times' && args[1].op === 'int') addTerms(terms, args[0], factor * args[1].value);
  else throw new Error(`logic-solver has no form for ${op}`);
  return terms;
}

function comparisonOf({ op, args: [left, right] }) {
  const isGroup = left.op === 'sum' && left.args.every((arg) => arg.op === 'toInt');
  if (op === 'le' && isGroup && right.value === 1)
    return Logic.atMostOne(left.args.map((arg) => formulaOf(arg.args[0])));
  const terms = addTerms(addTerms([], left, 1), right, -1);
  const [more, less] = [1, -1].map((sign) => {
    const side = terms.filter(([, weight]) => weight * sign > 0);
    return Logic.weightedSum(
      side.map(([formula]) => formula),
      side.map(([, weight]) => weight * sign),
    );
  });
  if (op === 'ne') return Logic.not(Logic.equalBits(more, less));
  return Logic[{ eq: 'equalBits', le: 'lessThanOrEqual', lt: 'lessThan' }[op]](more, less);
}

function formulaOf(node) {
  if (node.op === 'member') return numbers.get(node.args[0].name);
  const connective = { not: 'not', and: 'and', or: 'or', implies: 'implies', iff: 'equiv' }[node.op];
  if (!connective) return comparisonOf(node);
  const args = node.args.map(formulaOf);
  return connective === 'and' || connective === 'or' ? Logic[connective](args) : Logic[connective](...args);
}

function encode() {
  names.forEach((name, i) => numbers.set(name, solver.getVarNum(`f${i}`)));
  for (const { condition } of constraints) solver.require(formulaOf(condition));
}

/** One call for each feature that no solution has shown both ways. Undefined if the cap cuts it short. */
function options(choices, stopAt) {
  const given = choices.map(({ include, exclude }) => numbers.get(include) ?? -numbers.get(exclude));
  const variables = [...numbers.values()];
  const seen = [new Uint8Array(names.length), new Uint8Array(names.length)];
  const ask = (...more) => {
    const literals = [...given, ...more];
    // A solution's own array is read, since evaluate() for each feature would take longer than solving.
    const values = (literals.length > 0 ? solver.solveAssuming(Logic.and(literals)) : solver.solve())
      ?._assignment;
    if (values) for (let i = 0; i < names.length; i++) seen[+values[variables[i]]][i] = 1;
  };
  ask();
  for (let i = 0; i < names.length; i++) {
    if (performance.now() > stopAt) return undefined;
    if (seen[0][i] !== seen[1][i]) ask(seen[0][i] ? variables[i] : -variables[i]);
  }
  return {
    included: names.filter((_, i) => seen[1][i] && !seen[0][i]),
    excluded: names.filter((_, i) => !seen[1][i]),
  };
}

const results = Logic.disablingAssertions(() =>
  JSON.parse(readFileSync(choicesFile, 'utf8')).map((choices, index) => {
    const stopAt = performance.now() + Number(cap);
    const [answer, time] = timed(() => {
      if (index === 0) encode();
      return options(choices, stopAt);
    });
    return { time, answer: answer && digest(answer) };
  }),
);
console.log(JSON.stringify(results));
