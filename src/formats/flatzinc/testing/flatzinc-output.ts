import { spawnSync } from 'node:child_process';

/** What a FlatZinc solver printed. */
export interface Printed {
  /** By output name. A set is an array of its elements; an array is flat. */
  readonly solutions: Record<string, unknown>[];
  /** The closing line, such as `==========`, if there is one. */
  readonly verdict: string | undefined;
}

function readValue(text: string): unknown {
  const range = (_: string, low: string, high: string): string =>
    JSON.stringify(Array.from({ length: +high - +low + 1 }, (_, i) => +low + i));
  const items = text.replace(/^array\d+d\([^[]*(.*)\)$/, '$1');
  return JSON.parse(
    items
      .replace(/(-?\d+)\.\.(-?\d+)/g, range)
      .replaceAll('{', '[')
      .replaceAll('}', ']'),
  );
}

export function readPrinted(output: string): Printed {
  const blocks = output.split('----------\n');
  const verdict = /^=.*=$/m.exec(blocks.pop()!)?.[0];
  const solutions = blocks.map((block) =>
    Object.fromEntries(
      [...block.matchAll(/^(\w+) = (.*);$/gm)].map(([, name, text]) => [name, readValue(text)]),
    ),
  );
  return { solutions, verdict };
}

/** Solutions in a form that compares equal whatever their order, or the order of their names. */
export function canonical(solutions: Iterable<object>): string[] {
  return [...solutions].map((solution) => JSON.stringify(Object.entries(solution).sort())).sort();
}

/** The output of one of the programs that Debian's `minizinc` and `flatzinc` install. */
export function runPeer(program: 'fzn-gecode' | 'minizinc', args: readonly string[], input?: string): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 60_000,
  });
  if (status === 0) return stdout;
  const missing = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  throw new Error(
    missing
      ? `${program} is not installed: apt-get install minizinc flatzinc`
      : `${program} ${args.join(' ')} failed: ${error ?? stderr}\n${input ?? ''}`,
  );
}
