import { isPartition, randomIntegers, range, total } from '../support.js';

export function loads(n, count) {
  const random = randomIntegers(13);
  const duration = range(1, n).map(() => random(100, 999));
  return {
    name: `loads-${n}-${count}`,
    file: 'unseen/loads.mzn',
    data: { duration, count },
    decision: 'machines',
    build: ({ model, max }) =>
      model()
        .set('jobs')
        .equals([[1, n]])
        .sets('machines', count)
        .within([[1, n]])
        .require(({ jobs, machines }) => jobs.partitionOf(machines))
        .minimize(({ machines }) => max(machines.map((machine) => machine.sum((job) => duration[job - 1])))),
    isValid: (machines) => isPartition(machines, n),
    objectiveOf: (machines) =>
      Math.max(...machines.map((machine) => total(machine.map((job) => duration[job - 1])))),
  };
}
