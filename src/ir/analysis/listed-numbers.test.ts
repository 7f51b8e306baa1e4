import { describe, expect, it } from 'vitest';
import type { Draft } from '../../builder/model-type.js';
import { expectError } from '../../builder/testing/errors.js';
import { type IntExpr, ModelError, fromJSON, model, violations } from '../../index.js';
import { boundsOf } from './bounds.js';
import { standaloneConditions } from './listed-numbers.js';

const bounded = model()
  .set('x')
  .set('y')
  .rule('stock', ({ y }) => y.subsetOf([[1, 4]]))
  .rule('ordered', ({ x, y }) => x.subsetOf(y.minus([[4, 4]])))
  .rule('few', ({ x }) => x.card().le(2));
const squares = ({ x }: { x: { sum(weights: (e: number) => number): IntExpr } }): IntExpr =>
  x.sum((e) => e * e);
const dropping = (rule: string) => (draft: Draft) =>
  void (draft.constraints = draft.constraints.filter(({ label }) => label !== rule));

describe('a sum over a set that only rules bound', () => {
  const best = bounded.maximize(squares);

  it('has weights for that bound', () => {
    expect(boundsOf(best.ir).implied({ op: 'setVar', name: 'x' })).toEqual([[1, 3]]);
    expect(best.solve().objective).toBe(13);
    expect(best.edit(dropping('few')).solve().objective).toBe(14);
  });

  it.each(['stock', 'ordered'])('cannot lose the rule %s, even after it is saved or narrowed', (rule) => {
    for (const m of [best, fromJSON(best.toJSON()), best.on('x').within([[0, 9]])]) {
      expectError(() => m.edit(dropping(rule)), ModelError, 'edit()', 'x may have elements', 'within()');
    }
  });

  it('cannot be kept from before such an edit', () => {
    let kept: IntExpr;
    const m = bounded.require((vars) => ((kept = squares(vars)), []));
    expect(
      m
        .edit(dropping('few'))
        .maximize(() => kept)
        .solve().objective,
    ).toBe(14);
    expectError(() => m.edit(dropping('stock')).maximize(() => kept), ModelError, 'within()');
  });

  it('says nothing by itself of a set outside that bound', () => {
    const m = bounded.rule('enough', (vars) => squares(vars).ge(10));
    expect(violations(m, { x: [4], y: [4] }).rules).toEqual(['ordered']);
    expect(violations(m, { x: [3], y: [3] }).rules).toEqual(['enough']);
    expect(standaloneConditions(m.ir).slice(0, 3)).toEqual(
      bounded.ir.constraints.map(({ condition }) => condition),
    );
  });
});

describe('an edit', () => {
  it('cannot widen a declared set or choice past its numbers', () => {
    const set = model()
      .set('x')
      .within([[1, 2]])
      .maximize(squares);
    expectError(() => set.edit((draft) => void (draft.variables[0].domain = [[1, 3]])), ModelError, 'sum()');
    expect(set.edit((draft) => void (draft.variables[0].domain = [[1, 1]])).solve().objective).toBe(1);
    const choice = model()
      .choice('c', ['a'])
      .maximize(({ c }) => c.map({ a: 1 }));
    expectError(
      () => choice.edit((draft) => void (draft.variables[0].names = ['a', 'b'])),
      ModelError,
      'map()',
    );
  });

  it('may write a sum that leaves elements out', () => {
    const m = model()
      .set('x')
      .within([[1, 2]])
      .edit((draft) => {
        draft.objective = {
          direction: 'maximize',
          value: { op: 'weight', args: [{ op: 'setVar', name: 'x' }], weights: [[2, 7]] },
        };
      });
    expect(m.edit(() => {}).solve().objective).toBe(7);
  });
});
