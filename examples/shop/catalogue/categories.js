// How to invent a part of each kind. `labels` words each attribute for the page, with # for its value.

let state = 14;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const between = (low, high) => low + Math.floor(random() * (high - low + 1));
const pick = (...items) => items[between(0, items.length - 1)];
const chance = (probability) => random() < probability;
/** Within a sixth of what the part is worth, and ending as shop prices do. */
const priceNear = (worth) => (Math.round(worth * (0.85 + random() / 3)) * 100 - pick(1, 1, 10, 50)) / 100;

const SOCKETS = ['P4', 'P5', 'Q12', 'Q17'];
const BOARD_SIZES = ['Mini', 'Micro', 'Full'];

function cpu() {
  const socket = pick(...SOCKETS);
  const cores = pick(4, 6, 6, 8, 8, 12, 16, 24);
  const graphics = chance(0.45);
  const id = `${socket[0] === 'P' ? 'Alder' : 'Basalt'} ${cores}-${between(10, 99)}0${graphics ? 'G' : ''}`;
  const price = priceNear(cores * (['P5', 'Q17'].includes(socket) ? 31 : 21) + (graphics ? 20 : 0));
  return { id, price, socket, cores, watts: 25 + cores * 7 + pick(0, 10, 25), graphics };
}

function board() {
  const socket = pick(...SOCKETS);
  const size = between(0, 2);
  const memory = { P4: 'DDR4', P5: 'DDR5', Q12: 'DDR4', Q17: pick('DDR4', 'DDR5') }[socket];
  const slots = [2, pick(2, 4), 4][size];
  const m2 = between(1, size + 2);
  const wifi = chance(0.4);
  return {
    id: `${pick('Delta', 'Estuary', 'Fjord', 'Lagoon')} ${socket}-${between(11, 89)}${wifi ? ' Air' : ''}`,
    price: priceNear(40 + m2 * 28 + slots * 8 + (wifi ? 25 : 0) + (memory === 'DDR5' ? 45 : 0)),
    socket,
    size: BOARD_SIZES[size],
    memory,
    slots,
    maxGb: slots * pick(16, 32, 48),
    m2,
    wifi,
  };
}

function cooler() {
  const watts = pick(65, 95, 120, 150, 180, 220, 250);
  const sockets = pick(SOCKETS, SOCKETS, ['P4', 'P5'], ['Q12', 'Q17'], ['P5', 'Q17'], ['P4', 'Q12']);
  const height = Math.round(watts / 2) + between(10, 50);
  const id = `${pick('Breeze', 'Flurry', 'Glacier', 'Tundra')} ${height}${pick('', ' Quiet', ' Duo')}`;
  return { id, price: priceNear(watts * 0.36), watts, height, sockets };
}

function memory() {
  const kind = pick('DDR4', 'DDR5');
  const gb = pick(8, 16, 16, 32, 48);
  const speed = (kind === 'DDR4' ? 2800 : 5200) + 400 * between(0, 4);
  const id = `${pick('Finch', 'Heron', 'Plover', 'Wren')} ${gb} GB ${speed}`;
  return { id, price: priceNear(6 + gb * (1 + speed / 3400)), kind, gb, speed };
}

function gpu() {
  const tier = between(1, 9);
  const watts = 45 + tier * 38 + 5 * between(0, 6);
  return {
    id: `${pick('Comet', 'Halo', 'Zenith')} ${tier}${between(1, 8)}0${pick('', ' Plus', ' Twin')}`,
    price: priceNear(90 + tier * tier * 15),
    gb: [4, 6, 8, 8, 12, 12, 16, 20, 24][tier - 1],
    watts,
    length: 150 + tier * 18 + between(0, 40),
    plugs: Math.ceil(watts / 150),
  };
}

function storage() {
  const port = pick('M.2', 'M.2', 'SATA');
  const tb = pick(0.5, 1, 2, 4, 8);
  const speed = port === 'SATA' ? pick(500, 540, 560) : 500 * between(5, 14);
  const id = `${pick('Attic', 'Cellar', 'Granary')} ${port[0]}${between(1, 9)} ${tb} TB`;
  return { id, price: priceNear(14 + tb * (46 + speed / 200)), port, tb, speed };
}

function psu() {
  const watts = 50 * between(6, 22);
  const size = watts <= 750 && chance(0.35) ? 'Compact' : 'Standard';
  const efficiency = pick(85, 88, 90, 92);
  const id = `${pick('Brook', 'Cascade', 'Torrent')} ${watts} ${size[0]}${efficiency}`;
  const price = priceNear(watts * (efficiency - 75) * 0.009 + (size === 'Compact' ? 30 : 5));
  return { id, price, watts, size, efficiency, plugs: Math.min(4, Math.floor(watts / 220)) };
}

function tower() {
  const size = between(0, 2);
  const window = chance(0.5);
  const shape = ['Cube', 'Midi', 'Tower'][size];
  return {
    id: `${pick('Cabin', 'Loft', 'Pavilion', 'Studio')} ${shape} ${between(1, 30)}${window ? ' View' : ''}`,
    price: priceNear(between(40, 110) + size * 20 + (window ? 20 : 0)),
    boards: BOARD_SIZES.slice(0, size + 1),
    supply: size === 0 && chance(0.7) ? 'Compact' : 'Standard',
    gpuRoom: 220 + size * 50 + 5 * between(0, 14),
    coolerRoom: 75 + size * 35 + 5 * between(0, 8),
    bays: between(size, size + 2),
    window,
  };
}

const EXTRAS = {
  'Thermal paste': 6.5,
  'Cable ties': 3.9,
  'Dust filters': 11.99,
  'Light strip': 18.9,
  'Wireless card': 27.99,
  'Card bracket': 9.99,
  'Quiet fans': 34.5,
  'Assembly and test': 79,
};

export const categories = [
  {
    name: 'cpu',
    title: 'Processor',
    count: 130,
    make: cpu,
    labels: { socket: 'Socket #', cores: '# cores', watts: '# W', graphics: 'Graphics built in' },
  },
  {
    name: 'board',
    title: 'Motherboard',
    count: 210,
    make: board,
    labels: {
      socket: 'Socket #',
      size: '# size',
      memory: '#',
      slots: '# slots',
      maxGb: 'Up to # GB',
      m2: '# × M.2',
      wifi: 'Wireless',
    },
  },
  {
    name: 'cooler',
    title: 'Cooler',
    count: 120,
    make: cooler,
    labels: { watts: 'Cools # W', height: '# mm high', sockets: 'Sockets #' },
  },
  {
    name: 'memory',
    title: 'Memory',
    quantity: [1, 4],
    count: 120,
    make: memory,
    labels: { kind: '#', gb: '# GB', speed: '# MT/s' },
  },
  {
    name: 'gpu',
    title: 'Graphics card',
    count: 180,
    make: gpu,
    fixed: [{ id: 'No graphics card', price: 0, gb: 0, watts: 0, length: 0, plugs: 0 }],
    labels: { gb: '# GB', watts: '# W', length: '# mm long', plugs: '# × power plug' },
  },
  {
    name: 'storage',
    title: 'Storage',
    quantity: [1, 4],
    count: 130,
    make: storage,
    labels: { port: '#', tb: '# TB', speed: '# MB/s' },
  },
  {
    name: 'psu',
    title: 'Power supply',
    count: 120,
    make: psu,
    labels: { watts: '# W', size: '#', efficiency: '#% efficient', plugs: '# × card plug' },
  },
  {
    name: 'case',
    title: 'Case',
    count: 140,
    make: tower,
    labels: {
      boards: '# boards',
      supply: '# supply',
      gpuRoom: 'Cards to # mm',
      coolerRoom: 'Coolers to # mm',
      bays: '# × drive bay',
      window: 'Window',
    },
  },
  {
    name: 'extras',
    title: 'Extras',
    several: true,
    labels: {},
    fixed: Object.entries(EXTRAS).map(([id, price]) => ({ id, price })),
  },
];
