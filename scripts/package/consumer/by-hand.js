// Without the helper `allDifferent` a bundle lacks its propagator, and must still count the 3! orders.
import { model } from 'setwise';

const args = [0, 1, 2].map((index) => ({ op: 'intVar', name: 'n', index }));
const within = (high) =>
  model()
    .ints('n', 3)
    .within([[1, high]])
    .edit((draft) => draft.constraints.push({ condition: { op: 'allDifferent', args } }));
console.log(within(3).count(), within(2).count());
