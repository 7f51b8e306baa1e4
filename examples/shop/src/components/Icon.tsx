const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const BOX = 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9';
const PATHS = new Map([
  ['cpu', 'M6 6h12v12H6zM10 10h4v4h-4zM9 3v3m6-3v3M9 18v3m6-3v3M3 9h3m-3 6h3m12-6h3m-3 6h3'],
  ['board', 'M3 3h18v18H3zM7 7h5v5H7zM15 6v7m3-7v7M7 16h11M7 18.5h6'],
  [
    'cooler',
    `${circle(12, 12, 9)}${circle(12, 12, 2)}M12 10q-1-4 3-6M14 12q4-1 6 3M12 14q1 4-3 6M10 12q-4 1-6-3`,
  ],
  ['memory', 'M2 7h20v9H2zM6 10v3m4-3v3m4-3v3m4-3v3M4 16v2h7v-2m2 0v2h7v-2'],
  ['gpu', `M2 4v16M2 6h20v10H2M6 16v2.5h8V16${circle(9, 11, 2.5)}${circle(16.5, 11, 2.5)}`],
  ['storage', 'M3 14l3-9h12l3 9v5H3zM3 14h18M6.5 16.5h1m2 0h1'],
  ['psu', 'M3 5h18v14H3zM13 8l-4 4.5h6L11 16.5'],
  ['case', `M6 2h12v20H6zM9 6h6M9 9h6${circle(12, 16, 1.5)}`],
  ['tick', 'M5 13l4.5 4.5L19 7'],
]);

export function Icon({ name, label }: { name: string; label?: string }) {
  return (
    <svg className="icon" data-name={name} viewBox="0 0 24 24" aria-label={label} aria-hidden={!label}>
      <path d={PATHS.get(name) ?? BOX} />
    </svg>
  );
}
