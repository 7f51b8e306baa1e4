import { model } from 'setwise';

console.log(
  JSON.stringify(
    model()
      .set('x')
      .within([[1, 3]])
      .card(3)
      .solve().solution,
  ),
);
