import { listOf } from '../../support.js';

export const tuning = { hot: 70, cold: 13, penalty: 0.5 };

/** Flips one project, or exchanges a funded one for another, with a penalty for spending over a budget. */
export function walk({ outlays, budgets, returns }, below, { penalty }) {
  const isFunded = new Uint8Array(returns.length);
  const needs = listOf(returns.length, (p) => Int32Array.from(outlays, (year) => year[p]));
  const left = Int32Array.from(budgets);
  const funded = [];
  let earned = 0;
  let overspent = 0;

  function flip(project, sign) {
    isFunded[project] += sign;
    earned += sign * returns[project];
    for (let y = 0; y < left.length; y++) left[y] -= sign * needs[project][y];
    if (sign > 0) funded.push(project);
    else funded.splice(funded.indexOf(project), 1);
  }

  return {
    values: isFunded,
    solutionOf: (values) => ({ funded: values.map(Boolean) }),
    cost: () => (overspent > 0 ? Infinity : -earned),
    step(allowance) {
      const project = below(returns.length);
      const sign = isFunded[project] ? -1 : 1;
      const dropped = sign > 0 && funded.length > 0 && below(8) ? funded[below(funded.length)] : -1;
      let over = 0;
      for (let y = 0; y < left.length; y++) {
        over += Math.max(0, sign * needs[project][y] - (dropped < 0 ? 0 : needs[dropped][y]) - left[y]);
      }
      const gain = sign * returns[project] - (dropped < 0 ? 0 : returns[dropped]);
      if (penalty * (over - overspent) - gain > allowance) return false;
      flip(project, sign);
      if (dropped >= 0) flip(dropped, -1);
      overspent = over;
      return true;
    },
  };
}

export function linear({ outlays, budgets, returns }, program) {
  const isFunded = returns.map((amount) => program.binary(-amount));
  outlays.forEach((year, y) =>
    program.add(
      year.map((amount, p) => [amount, isFunded[p]]),
      '<=',
      budgets[y],
    ),
  );
  return (valueOf) => ({ funded: isFunded.map((name) => valueOf(name) === 1) });
}
