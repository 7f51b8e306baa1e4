// A generated shop for electric cargo bikes, as data.
import { randomIntegers } from '../problems/support.js';

/**
 * A rule is `[label, left, relation, right]`. A side is a list of terms to add up. A term is `[category, key]`, the
 * chosen row's attribute; `[category, key, 'each']`, that times the quantity; or `[category]`, the quantity.
 */
const RULES = [
  ['the fork fits the frame', [['fork', 'steerer']], 'eq', [['frame', 'steerer']]],
  ['the wheels fit the fork', [['wheels', 'axle']], 'in', [['fork', 'axles']]],
  ['the tyres fit the wheels', [['tyres', 'diameter']], 'eq', [['wheels', 'diameter']]],
  ['the tyres clear the frame', [['tyres', 'width']], 'le', [['frame', 'clearance']]],
  ['the tyres clear the fork', [['tyres', 'width']], 'le', [['fork', 'clearance']]],
  ['the motor fits the frame', [['motor', 'mount']], 'in', [['frame', 'mounts']]],
  ['the battery suits the motor', [['battery', 'volts']], 'eq', [['motor', 'volts']]],
  ['the frame holds the batteries', [['battery']], 'le', [['frame', 'bays']]],
  ['the gears take the torque', [['motor', 'torque']], 'le', [['gears', 'torque']]],
  ['the rotors clear the fork', [['brakes', 'rotor']], 'le', [['fork', 'rotor']]],
  ['the brakes hold the motor', [['motor', 'torque']], 'le', [['brakes', 'torque']]],
  ['the frame holds the bags', [['bag']], 'le', [['frame', 'racks']]],
  ['the motor has a port for each light', [['light']], 'le', [['motor', 'ports']]],
  [
    'the batteries give enough power',
    [
      ['motor', 'watts'],
      ['light', 'watts', 'each'],
    ],
    'le',
    [['battery', 'watts', 'each']],
  ],
  [
    'the wheels bear the load',
    ['frame', 'motor', 'battery', 'bag', 'saddle'].map((name) => [name, 'grams', 'each']),
    'le',
    [['wheels', 'grams']],
  ],
];

/** A shop of 1,350 rows times `scale`. Better parts tend to cost more. */
export function generateShop(scale, seed = 1) {
  const random = randomIntegers(seed);
  const pick = (items) => items[random(0, items.length - 1)];
  const some = (items) => [...new Set([pick(items), pick(items)])];
  const [steerers, axles, mounts] = [
    ['straight', 'tapered', 'wide'],
    ['QR', '12', '15', '20'],
    ['hub', 'B', 'S', 'Y', 'Z'],
  ];
  const category = (name, count, dearest, attributes, quantity) => ({
    name,
    quantity,
    rows: Array.from({ length: count * scale }, (_, i) => {
      const grade = random(0, 100);
      const graded = (worst, best) => Math.round(worst + ((best - worst) * (grade + random(0, 100))) / 200);
      const price = Math.round((dearest * (15 + grade) * random(70, 100)) / 115) / 100;
      return { id: `${name}-${i}`, price, ...attributes(graded) };
    }),
  });
  const categories = [
    category('frame', 150, 2400, (graded) => ({
      steerer: pick(steerers),
      mounts: some(mounts),
      clearance: graded(40, 80),
      bays: graded(1, 3),
      racks: graded(0, 4),
      grams: graded(14_000, 6000),
    })),
    category('fork', 120, 900, (graded) => ({
      steerer: pick(steerers),
      axles: some(axles),
      clearance: graded(40, 80),
      rotor: 20 * graded(8, 11),
    })),
    category('wheels', 140, 1100, (graded) => ({
      axle: pick(axles),
      diameter: pick([20, 24, 26, 28]),
      grams: graded(14_000, 40_000),
    })),
    category('tyres', 160, 160, (graded) => ({ diameter: pick([20, 24, 26, 28]), width: graded(35, 80) })),
    category('motor', 90, 1500, (graded) => ({
      mount: pick(mounts),
      volts: pick([36, 48, 52]),
      torque: graded(40, 130),
      watts: graded(250, 1000),
      ports: graded(0, 4),
      grams: random(2500, 5000),
    })),
    category(
      'battery',
      130,
      950,
      (graded) => ({ volts: pick([36, 48, 52]), watts: graded(150, 700), grams: random(2000, 5000) }),
      [1, 3],
    ),
    category('brakes', 120, 420, (graded) => ({ rotor: 20 * graded(8, 11), torque: graded(50, 140) })),
    category('gears', 140, 1300, (graded) => ({ torque: graded(45, 140) })),
    category('light', 100, 180, (graded) => ({ watts: graded(2, 30) }), [0, 4]),
    category('bag', 90, 220, (graded) => ({ grams: graded(4000, 900) }), [0, 4]),
    category('saddle', 110, 190, (graded) => ({ grams: graded(900, 200) })),
  ];
  return { categories, rules: RULES };
}
