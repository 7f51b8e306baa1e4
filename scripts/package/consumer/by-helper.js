// Only the propagator that the helper brings along sees, without search, that three values do not fit in two.
import { allDifferent, model } from 'setwise';

const m = model()
  .ints('n', 3)
  .within([[1, 2]])
  .require(({ n }) => allDifferent(n));
console.log(m.propagate().status);
