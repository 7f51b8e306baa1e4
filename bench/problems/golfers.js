import { everyPair, isPartition, range, shared } from './support.js';

export function golfers(g, s, w) {
  return {
    name: `golfers-${g}-${s}-${w}`,
    file: 'golfers.mzn',
    data: { g, s, w },
    decision: 'groups',
    build: ({ model, pairs }) =>
      model()
        .set('club')
        .equals([[1, g * s]])
        .sets('groups', [w, g])
        .within([[1, g * s]])
        .card(s)
        .require(({ club, groups }) => [
          groups.map((week) => club.partitionOf(week)),
          pairs(groups).map(([a, b]) => a.map((x) => b.map((y) => x.intersect(y).card().le(1)))),
          groups[0].map((group, j) => group.eq([[j * s + 1, (j + 1) * s]])),
          groups.slice(1).map((week) => range(1, s).map((p) => week[p - 1].has(p))),
        ]),
    isValid: (groups) =>
      range(0, w - 1).every((week) => isPartition(groups.slice(week * g, (week + 1) * g), g * s)) &&
      groups.every((group) => group.length === s) &&
      everyPair(groups, (x, y) => shared(x, y) <= 1),
  };
}
