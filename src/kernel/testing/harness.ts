import { expect, test } from 'vitest';
import { Dice } from '../../ir/testing/random-model.js';
import type { Handle } from '../alice/handles.js';
import { Space } from '../index.js';
import { checkExplanations } from './explanations.js';
import { allows, assign, reflect, TestVariable, type Universe, UNIVERSES, type Value } from './variables.js';

/** A constraint under test. */
export interface Case {
  /** A letter for each argument, as `TestVariable` reads them. */
  readonly letters: string;
  readonly post: (space: Space, ...handles: never[]) => void;
  /** The ground truth. */
  readonly holds: (...values: never[]) => boolean;
  /** Skips the wide universe. */
  readonly narrowOnly?: boolean;
  /** It is posted as several weaker propagators over variables of its own. */
  readonly isDecomposed?: boolean;
}

const SAMPLES = Number(process.env.SAMPLES ?? 24);

/** The ways to fill the arguments: each with a variable of its own, and each two of one kind with the same. */
function aliasings(letters: string): number[][] {
  const plain = [...letters].map((_, i) => i);
  const pairs = plain.flatMap((j) =>
    plain.filter((i) => i < j && letters[i] === letters[j]).map((i) => [i, j]),
  );
  return [plain, ...pairs.map(([i, j]) => plain.map((place) => (place === j ? i : place)))];
}

const product = (lists: readonly (readonly Value[])[]): Value[][] =>
  lists.reduce<Value[][]>(
    (tuples, list) => tuples.flatMap((tuple) => list.map((value) => [...tuple, value])),
    [[]],
  );

/** Whether propagation does not fail. It may not take long, as it would if bounds crept through a wide domain. */
function isAlive(space: Space): boolean {
  let slices = 0;
  return !space.store!.settle('the harness', {
    check() {
      if (++slices > 3) throw new Error('propagation creeps');
    },
  }).failed;
}

function check(constraint: Case, universe: Universe, places: readonly number[], dice: Dice): void {
  const used = [...new Set(places)];
  const variables = used.map((place) => new TestVariable(constraint.letters[place], universe));
  const spread = <T>(items: readonly T[]): never[] =>
    places.map((place) => items[used.indexOf(place)]) as never[];
  const assignments = product(variables.map(({ values }) => values));
  const isSolution = (values: Value[]): boolean => constraint.holds(...spread(values));
  const solutions = assignments.filter(isSolution);
  const sample = (from: Value[][], count: number): Value[][] =>
    from.length <= count ? from : dice.list(count, count, () => dice.pick(from));

  const bare = new Space();
  const handles: Handle[] = variables.map((variable) => variable.create(bare));
  const post = (space: Space): Space => (constraint.post(space, ...spread(handles)), space);
  const posted = post(bare.clone());
  const state = (space: Space) => isAlive(space) && handles.map((handle) => reflect(space, handle));
  const before = state(posted);
  const verdict = (space: Space, values: Value[], when: string): void => {
    handles.forEach((handle, i) => assign(space, handle, values[i]));
    if (when === 'after') post(space);
    if (isAlive(space) === isSolution(values)) return;
    throw new Error(`posted ${when}, it is wrong about ${JSON.stringify(spread(values))}`);
  };

  // Wide variables are slow to assign, and so are a great many assignments.
  const isPlain = used.length === places.length;
  const budget = universe.isWide || !isPlain ? SAMPLES / 4 : SAMPLES;
  for (const values of sample(assignments, isPlain && !universe.isWide ? 640 : 2 * budget))
    verdict(posted.clone(), values, 'before');
  for (const values of [...sample(solutions, budget), ...sample(assignments, budget)]) {
    verdict(bare.clone(), values, 'after');
    const space = bare.clone();
    const narrow = (): void => {
      const i = dice.int(0, handles.length - 1);
      if (i >= 0 && handles[i]) variables[i].narrowToward(space, handles[i], values[i], dice);
    };
    dice.list(0, 4, narrow);
    post(space);
    // A wide space without a solution may take its bounds a billion steps to find that out.
    if (isSolution(values) || !universe.isWide) {
      dice.list(0, 4, () => (isAlive(space), narrow()));
      const pruned = state(space);
      if (isSolution(values))
        expect(
          pruned && handles.every((handle, i) => allows(space, handle, values[i])),
          JSON.stringify(values),
        ).toBe(true);
      // A second posting simplifies with what is known by then, which may beat the first where that is not exact:
      // under aliasing, in a decomposition, and inside the bounds of a wide integer.
      const isExact =
        isPlain && !constraint.isDecomposed && !(universe.isWide && constraint.letters.includes('i'));
      if (isExact)
        expect(state(post(space.clone())), `posting again, toward ${JSON.stringify(values)}`).toEqual(pruned);
    }
    verdict(space, values, 'amid pruning');
  }
  expect(state(posted), 'the original of the clones').toEqual(before);
  if (handles.length > 0)
    checkExplanations(posted.clone().store!.k, handles, sample(solutions, 8 * budget), universe, dice);
}

/** Checks a constraint against its ground truth, in every universe and under every aliasing of its arguments. */
export function harness(name: string, constraint: Case): void {
  test(name, () => {
    const dice = new Dice(Number(process.env.SEED ?? 1));
    for (const universe of UNIVERSES) {
      if (universe.isWide && constraint.narrowOnly) continue;
      for (const places of aliasings(constraint.letters)) {
        try {
          check(constraint, universe, places, dice);
        } catch (cause) {
          throw new Error(`${name}, in the universe "${universe.name}", with arguments ${places}`, { cause });
        }
      }
    }
  });
}
