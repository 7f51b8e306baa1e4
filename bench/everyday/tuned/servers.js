import { randomIntegers, total } from '../../problems/support.js';
import { listOf, totalOf } from '../support.js';

const CAPACITIES = [64, 256];

/** Bin packing by cores and memory, as a Boolean matrix. The cost is the number of servers switched on. */
export function servers(scale = 1) {
  const random = randomIntegers(107);
  const jobCount = Math.round(100 * scale);
  const needs = [listOf(jobCount, () => random(2, 32)), listOf(jobCount, () => random(8, 128))];
  const serverCount = Math.ceil(1.35 * Math.max(...needs.map((need, r) => total(need) / CAPACITIES[r])));
  return {
    name: `servers-${jobCount}`,
    data: { needs, serverCount, capacities: CAPACITIES },
    build: ({ model, count, sum }) =>
      model()
        .bools('runs', [serverCount, jobCount])
        .bools('isOn', serverCount)
        .require(({ runs }) => listOf(jobCount, (job) => count(runs.map((row) => row[job])).eq(1)))
        .require(({ runs, isOn }) =>
          runs.map((row, server) =>
            needs.map((need, r) =>
              sum(row.map((here, job) => here.toInt().times(need[job]))).le(
                isOn[server].toInt().times(CAPACITIES[r]),
              ),
            ),
          ),
        )
        .minimize(({ isOn }) => count(isOn)),
    costOf({ runs, isOn }) {
      const copies = listOf(jobCount, (job) => runs.filter((row) => row[job]).length);
      const fits = (row, server) =>
        needs.every(
          (need, r) => totalOf(need, (n, job) => (row[job] ? n : 0)) <= (isOn[server] ? CAPACITIES[r] : 0),
        );
      return copies.every((n) => n === 1) && runs.every(fits) ? isOn.filter(Boolean).length : NaN;
    },
  };
}
