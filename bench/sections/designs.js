import { all, allDisjoint, any, count, domain, model, pairs, together } from '../../dist/index.js';
import { inFreshProcess, timed } from '../probes.js';
import { everyPair, isPartition, range, shared, within } from '../problems/support.js';
import { paragraph, table, whole } from '../report.js';

const TIME_LIMIT = 10_000;

const common = (a, b) => a.intersect(b).card();
const eachTwo = (items, condition) => pairs(items).map(([a, b]) => condition(a, b));
const isPacking = (blocks, size, points) =>
  within(blocks, points) &&
  blocks.every((block) => block.length === size) &&
  everyPair(blocks, (a, b) => shared(a, b) <= 1);

/** Each two points lie in one block. */
function steiner(size, points) {
  const blockCount = (points * (points - 1)) / (size * (size - 1));
  const blocks = model()
    .sets('blocks', blockCount)
    .within([[1, points]])
    .card(size);
  const eachTwoPoints = (condition) => eachTwo(range(1, points), condition);
  const isPlane = blockCount === points;
  return {
    isValid: (found) => found.length === blockCount && isPacking(found, size, points),
    wordings: {
      'two blocks': () =>
        blocks.require((v) =>
          eachTwo(v.blocks, (a, b) => (isPlane ? common(a, b).eq(1) : common(a, b).le(1))),
        ),
      'two points, once': () =>
        blocks.require((v) =>
          eachTwoPoints((p, q) => count(v.blocks.map((block) => block.supersetOf(domain([p, q])))).eq(1)),
        ),
      'two points, somewhere': () =>
        blocks.require((v) =>
          eachTwoPoints((p, q) => any(v.blocks.map((block) => all([block.has(p), block.has(q)])))),
        ),
    },
  };
}

/** No two golfers share a group twice. */
function golfers(groups, size, weeks) {
  const players = groups * size;
  const schedule = model()
    .sets('blocks', [weeks, groups])
    .within([[1, players]])
    .card(size);
  const disjoint = schedule.require((v) => v.blocks.map((week) => allDisjoint(week)));
  const partitioned = schedule
    .set('everyone')
    .equals([[1, players]])
    .require((v) => v.blocks.map((week) => v.everyone.partitionOf(week)));
  const eachTwoPlayers = (condition) => eachTwo(range(1, players), condition);
  return {
    isValid: (found) =>
      found.every((week) => isPartition(week, players)) && isPacking(found.flat(), size, players),
    wordings: {
      'two groups': () => disjoint.require((v) => eachTwo(v.blocks.flat(), (a, b) => common(a, b).le(1))),
      'two players, by group': () =>
        disjoint.require((v) =>
          eachTwoPlayers((p, q) =>
            count(v.blocks.flat().map((group) => group.has(p).and(group.has(q)))).le(1),
          ),
        ),
      'two players, by week': () =>
        partitioned.require((v) =>
          eachTwoPlayers((p, q) => count(v.blocks.map((week) => together(week, p, q))).le(1)),
        ),
    },
  };
}

const DESIGNS = {
  'Steiner triples of order 13': () => steiner(3, 13),
  'Steiner triples of order 15': () => steiner(3, 15),
  'Steiner triples of order 19': () => steiner(3, 19),
  'the plane of order 5': () => steiner(6, 31),
  'golfers 5-3-7': () => golfers(5, 3, 7),
  'golfers 8-4-7': () => golfers(8, 4, 7),
};

export const title = 'Designs, with no hints';

export async function measure(name, wording) {
  const { wordings, isValid } = DESIGNS[name]();
  const built = wordings[wording]();
  const { result, time } = await timed(() => built.solve({ timeLimit: TIME_LIMIT }));
  if (result.solution ? !isValid(result.solution.blocks) : result.status !== 'unknown')
    throw new Error(`A wrong answer for ${name}, said of ${wording}`);
  return { status: result.status, time };
}

export async function run() {
  paragraph(`Each design is written in three ways, with no search order and no symmetry breaking, and solved in a fresh
    process. The time includes compiling, and the limit is ${TIME_LIMIT / 1000} s.`);
  const cases = Object.entries(DESIGNS).flatMap(([name, design]) =>
    Object.keys(design().wordings).map((wording) => [name, wording]),
  );
  const rowOf = (args) => {
    const { status, time } = inFreshProcess(import.meta.url, args);
    return [...args, status, whole(time)];
  };
  await table(['design', 'the rule speaks of', 'status', 'ms'], cases, rowOf, 3);
}
