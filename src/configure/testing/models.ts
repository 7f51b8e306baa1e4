import { model, pairs } from '../../index.js';

export const pizza = model()
  .choice('size', ['S', 'M', 'L'])
  .set('toppings')
  .of(['ham', 'olive', 'pineapple'])
  .card(1, 3)
  .rule('small pizzas take one topping', ({ size, toppings }) => size.eq('S').implies(toppings.card().le(1)));

/** With `crowded`, one more pigeon than there are holes: a proof takes any solver of this kind exponential time. */
export const pigeons = (holes: number) =>
  model()
    .bool('crowded')
    .ints('hole', holes + 1)
    .within([[1, holes]])
    .require(({ crowded, hole }) => pairs(hole).map(([a, b]) => crowded.implies(a.minus(b).abs().ge(1))));
