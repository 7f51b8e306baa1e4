/** An outcome's answer in words, once every solution in it has passed the problem's own check. */
export function answerOf(problem, { solver = 'Setwise', finished, solutions, objective }) {
  const wrong = (fault) => new Error(`${problem.name}: ${solver} gave ${fault}`);
  const invalid = solutions.find((solution) => !problem.isValid(solution));
  if (invalid) throw wrong(`a wrong solution, ${JSON.stringify(invalid)}`);
  if (new Set(solutions.map((solution) => JSON.stringify(solution))).size < solutions.length) {
    throw wrong('one solution twice');
  }
  const best = problem.objectiveOf && solutions.length ? problem.objectiveOf(solutions.at(-1)) : undefined;
  if (objective !== undefined && objective !== best) throw wrong(`${objective} for a solution worth ${best}`);

  if (!finished) return best === undefined ? 'unfinished' : `unfinished, at ${best}`;
  if (solutions.length === 0) return 'no solution';
  return { first: 'a solution', all: `${solutions.length} solutions`, optimum: `optimum ${best}` }[
    problem.kind
  ];
}

/** The answer of the runs that finished. Throws if they disagree, or if any solution is wrong. */
export function agreedAnswer(problem, outcomes) {
  const answers = outcomes
    .map((outcome) => answerOf(problem, outcome))
    .filter((_, i) => outcomes[i].finished);
  if (new Set(answers).size > 1)
    throw new Error(`${problem.name}: the answers differ: ${answers.join(', ')}`);
  return answers[0] ?? 'unfinished';
}

/** Runs under one search order must also find the very same first solution. */
export function checkSameFirst(problem, outcomes) {
  const firsts = outcomes
    .filter(({ finished }) => finished)
    .map(({ solutions }) => JSON.stringify(solutions[0]));
  if (problem.kind === 'first' && new Set(firsts).size > 1) {
    throw new Error(`${problem.name}: the first solutions differ:\n${firsts.join('\n')}`);
  }
}
