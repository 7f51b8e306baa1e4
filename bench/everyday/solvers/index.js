import { anneal } from './anneal.js';
import { LinearProgram } from './linear-program.js';

/**
 * Each solver loads its code, and then gives a function of `{ timeLimit, seed, onCost, isTraced }` that returns
 * `{ solution, objective, isOptimal }`. Loading is not timed.
 */
export const SOLVERS = {
  setwise: {
    title: 'Setwise',
    async load(problem) {
      const setwise = await import('../../../dist/index.js');
      return async ({ timeLimit, seed, onCost, isTraced }) => {
        const model = problem.build(setwise);
        const onProgress = ({ solution, objective = 0 }) => solution && onCost(objective);
        const {
          status,
          solution,
          objective = 0,
        } = isTraced
          ? await model.solveAsync({ timeLimit, seed, onProgress })
          : model.solve({ timeLimit, seed, ...problem.options });
        return { solution, objective, isOptimal: status === 'optimal' };
      };
    },
  },
  annealer: {
    title: 'annealer',
    load: (problem, peers) => (options) => anneal(peers, problem.data, options),
  },
  highs: {
    title: 'HiGHS',
    async load(problem, peers) {
      const { default: loadHighs } = await import('highs');
      const highs = await loadHighs();
      return ({ timeLimit }) => {
        const program = new LinearProgram();
        const solutionOf = peers.linear(problem.data, program);
        const options = { time_limit: timeLimit / 1000, mip_rel_gap: 0, output_flag: false };
        const { Status, ObjectiveValue, Columns } = highs.solve(String(program), options);
        if (!Number.isFinite(ObjectiveValue)) return {};
        const solution = solutionOf((name) => Math.round(Columns[name].Primal));
        const isOptimal = Status === 'Optimal';
        // Short of the optimum, slack in the auxiliary variables may overstate the solution's cost.
        return {
          solution,
          objective: isOptimal ? Math.round(ObjectiveValue) : problem.costOf(solution),
          isOptimal,
        };
      };
    },
  },
};
