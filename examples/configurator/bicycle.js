import { model, sum } from './setwise/index.js';

const PARTS = {
  Style: { Road: 250, Gravel: 280, City: 150, Mountain: 320 },
  Frame: { Steel: 300, Aluminium: 420, Carbon: 1400, Titanium: 1900 },
  Gears: { 'Single speed': 40, '8-speed hub': 260, '1×12': 380, '2×11': 450 },
  Brakes: { Rim: 50, 'Cable disc': 110, 'Hydraulic disc': 240 },
  Tyres: { '28 mm': 70, '40 mm': 80, '60 mm': 110 },
};
const EXTRAS = {
  Rack: 60,
  Mudguards: 45,
  'Child seat': 120,
  'Dynamo lights': 150,
  'Belt drive': 210,
  Motor: 1100,
  Suspension: 390,
};

const priceOf = (vars) =>
  sum([...Object.entries(PARTS).map(([part, prices]) => vars[part].map(prices)), vars.Extras.sum(EXTRAS)]);

const bicycle = Object.entries(PARTS)
  .reduce((m, [part, prices]) => m.choice(part, Object.keys(prices)), model())
  .set('Extras')
  .of(Object.keys(EXTRAS))
  .rule('road bikes take 28 mm tyres', (v) => v.Style.eq('Road').implies(v.Tyres.eq('28 mm')))
  .rule('gravel bikes take 40 mm tyres or more', (v) => v.Style.eq('Gravel').implies(v.Tyres.ne('28 mm')))
  .rule('mountain bikes take 60 mm tyres', (v) => v.Style.eq('Mountain').implies(v.Tyres.eq('60 mm')))
  .rule('rim brakes reach round 28 mm tyres only', (v) => v.Brakes.eq('Rim').implies(v.Tyres.eq('28 mm')))
  .rule('city bikes are steel or aluminium', (v) =>
    v.Style.eq('City').implies(v.Frame.in(['Steel', 'Aluminium'])),
  )
  .rule('carbon takes no rack', (v) => v.Frame.eq('Carbon').implies(v.Extras.has('Rack').not()))
  .rule('a child seat sits on the rack', (v) => v.Extras.has('Child seat').implies(v.Extras.has('Rack')))
  .rule('a belt cannot shift', (v) =>
    v.Extras.has('Belt drive').implies(v.Gears.in(['Single speed', '8-speed hub'])),
  )
  .rule('a motor needs hydraulic brakes', (v) => v.Extras.has('Motor').implies(v.Brakes.eq('Hydraulic disc')))
  .rule('a motor leaves room for one chainring', (v) => v.Extras.has('Motor').implies(v.Gears.ne('2×11')))
  .rule('only mountain bikes have suspension', (v) =>
    v.Extras.has('Suspension').implies(v.Style.eq('Mountain')),
  )
  .rule('mudguards clear 40 mm at most', (v) => v.Extras.has('Mudguards').implies(v.Tyres.ne('60 mm')));

const sectionOf = (variable, prices, verb) => ({
  title: variable,
  isSingle: verb === 'value',
  items: Object.entries(prices).map(([name, price]) => ({ variable, verb, name, price, sections: [] })),
});

export const bicycleProduct = {
  title: 'Build your bicycle',
  model: bicycle,
  priceOf,
  currency: '€',
  decimals: 0,
  variables: [...Object.keys(PARTS), 'Extras'],
  sections: [
    ...Object.entries(PARTS).map(([part, prices]) => sectionOf(part, prices, 'value')),
    sectionOf('Extras', EXTRAS, 'include'),
  ],
};
