// Jest's jsdom resolves as a browser but loads CommonJS, has typed arrays of its own, and has no TextDecoder.
/* global expect, test */
/* eslint-disable @typescript-eslint/no-require-imports -- `require` is what this file tries */
const { configure, fromJSON, model } = require('setwise');
const { fromFlatZinc } = require('setwise/flatzinc');
const { countInWorkers } = require('setwise/parallel');
const { fromUVL } = require('setwise/uvl');

const pizza = model().choice('topping', ['ham', 'jalapeño']);
const bytesOf = (value) => Buffer.from(JSON.stringify(value));

test('every entry loads', () => {
  for (const entry of Object.keys(require('setwise/package.json').exports)) {
    expect(Object.keys(require(entry.replace('.', 'setwise')))).not.toEqual([]);
  }
});

test('workers run', async () => {
  expect(await countInWorkers(pizza, { workers: 2 })).toBe(2);
}, 60_000);

test('bytes from another realm are read', () => {
  expect(bytesOf(pizza)).not.toBeInstanceOf(Uint8Array);
  expect(fromJSON(bytesOf(pizza)).toJSON()).toEqual(pizza.toJSON());
  const order = configure(pizza).choose('topping', 'jalapeño');
  expect(configure(pizza, bytesOf(order)).choices).toEqual(order.choices);
  expect(fromFlatZinc(Buffer.from('var 1..3: x; solve satisfy;')).count()).toBe(3);
  expect(fromUVL(Buffer.from('features\n\tCar\n\t\toptional\n\t\t\tRadio\n')).count()).toBe(2);
});
