import { parseArgs } from 'node:util';
import { SetwiseError, show } from '../errors.js';

export const USAGE = `Usage: setwise [options] [FILE.fzn]

Solves a FlatZinc model. Without a file, or with "-", reads standard input.

  -a, --all-solutions      print every solution, or every better one when optimising
  -n, --num-solutions N    stop after N solutions (0: no limit)
  -i, --intermediate       print every better solution when optimising
  -f, --free-search        ignore the search annotation
  -s, --statistics         print statistics at the end
  -t, --time-limit MS      stop after MS milliseconds (0: no limit)
  -r, --random-seed N      vary the search
  -p, --parallel N         search in N threads (0: one for each processor)
      --no-learning        search the classic depth-first tree
      --solver-config      print the path of setwise.msc, for minizinc --solver
  -h, --help               print this text
      --version            print the version

For a MiniZinc model: minizinc --solver "$(setwise --solver-config)" model.mzn

Exit codes: 0 the search ran, whatever it found; 1 the model cannot be read or solved; 2 wrong usage.
`;

/** The command was called wrongly. */
export class UsageError extends SetwiseError {
  constructor(message: string) {
    super('USAGE', message);
  }
}

/** What the command line asks for. */
export interface Settings {
  readonly action: 'solve' | 'help' | 'version' | 'solver-config';
  /** Absent for standard input. */
  readonly file?: string;
  readonly all: boolean;
  readonly solutionLimit?: number;
  readonly intermediate: boolean;
  readonly freeSearch: boolean;
  readonly statistics: boolean;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads: number;
  /** Absent leaves it to the solver. */
  readonly learning?: false;
}

const OPTIONS = {
  'all-solutions': { type: 'boolean', short: 'a' },
  'num-solutions': { type: 'string', short: 'n' },
  intermediate: { type: 'boolean', short: 'i' },
  'free-search': { type: 'boolean', short: 'f' },
  statistics: { type: 'boolean', short: 's' },
  'time-limit': { type: 'string', short: 't' },
  'random-seed': { type: 'string', short: 'r' },
  parallel: { type: 'string', short: 'p' },
  'no-learning': { type: 'boolean' },
  'solver-config': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;
type Option = keyof typeof OPTIONS;

export function readArguments(args: string[]): Settings {
  // Not strict: that would refuse a negative seed, and its messages do not fit this command.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${rawName}.`);
    if (OPTIONS[name as Option].type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!(name === 'random-seed' ? /^-?\d+$/ : /^\d+$/).test(value ?? '')) {
      throw new UsageError(
        `${rawName} takes a whole number${value === undefined ? '' : `, not ${show(value)}`}.`,
      );
    }
  }
  if (positionals.length > 1) throw new UsageError(`expected one file, but got ${show(positionals)}.`);

  const flag = (name: Option): boolean => name in values;
  const number = (name: Option): number | undefined => (flag(name) ? Number(values[name]) : undefined);
  return {
    action: (['help', 'version', 'solver-config'] as const).find(flag) ?? 'solve',
    file: positionals[0] === '-' ? undefined : positionals[0],
    all: flag('all-solutions') || flag('num-solutions'),
    solutionLimit: number('num-solutions') || undefined,
    intermediate: flag('intermediate'),
    freeSearch: flag('free-search'),
    statistics: flag('statistics'),
    timeLimit: number('time-limit') || undefined,
    // MiniZinc passes seeds as unsigned 64-bit numbers.
    seed: flag('random-seed') ? Number(BigInt.asUintN(31, BigInt(values['random-seed']!))) : undefined,
    threads: number('parallel') ?? 1,
    learning: flag('no-learning') ? false : undefined,
  };
}
