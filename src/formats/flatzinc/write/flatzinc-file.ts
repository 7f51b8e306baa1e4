import { LimitError } from '../../../errors.js';
import { MAX_FILE_BYTES, MAX_INTEGER } from '../../../limits.js';

/** Stands for the result among the arguments given to {@link FlatZincFile.define}. */
export const RESULT = '@';

// The words of FlatZinc and of MiniZinc, which reads such files too, and the annotations that we write.
const RESERVED =
  `ann annotation any array bool case constraint default diff div else elseif endif enum false float
  function if in include infinity int intersect let list maximize minimize mod not of op opt output par predicate
  record satisfy set show show_cond showCond solve string subset superset symdiff test then true tuple type union
  var variant_record where xor complete smallest largest occurrence first_fail anti_first_fail input_order
  max_regret indomain_min indomain_max indomain_median indomain_middle indomain_random indomain_split
  indomain_reverse_split outdomain_min outdomain_max output_var output_array var_is_introduced`.split(/\s+/);

const SHORT_CONSTRAINT_BYTES = 32;

export const list = (items: readonly string[]): string => `[${items.join(', ')}]`;

/** An integer literal. Many solvers, Gecode among them, stop at 32 bits. */
export function numeral(value: number): string {
  if (Math.abs(value) <= MAX_INTEGER) return String(value);
  throw new LimitError(
    `Written as FlatZinc the model needs the integer ${value}, beyond ±${MAX_INTEGER}. ` +
      'Give its variables narrower domains with .within(), or scale its numbers down.',
  );
}

/** A FlatZinc file in the making: its names, and its lines by section. */
export class FlatZincFile {
  private readonly sections = {
    comments: [] as string[],
    variables: [] as string[],
    arrays: [] as string[],
    constraints: [] as string[],
  };
  /** Each name that is taken, with the last suffix tried after it. */
  private readonly taken = new Map(RESERVED.map((word) => [word, 1]));
  private readonly results = new Map<string, string>();
  private introduced = 0;
  private length = 0;

  /** A legal, unused identifier, as near to `wanted` as may be. */
  name(wanted: string): string {
    const stem = wanted.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'v');
    let name = stem;
    while (this.taken.has(name)) {
      const suffix = this.taken.get(stem)! + 1;
      this.taken.set(stem, suffix);
      name = `${stem}_${suffix}`;
    }
    this.taken.set(name, 1);
    return name;
  }

  /** Identifiers for the model's own variables. A name that is legal already goes to no other. */
  names(wanted: readonly string[]): string[] {
    const kept = wanted.map((name) => /^[A-Za-z]\w*$/.test(name) && !this.taken.has(name) && this.name(name));
    return kept.map((name, i) => name || this.name(wanted[i]));
  }

  add(section: keyof typeof this.sections, line: string): void {
    this.length += line.length + 1;
    this.makeRoom(0);
    this.sections[section].push(line);
  }

  /** Refuses to go on if this many more constraints cannot fit in a file that a reader would take. */
  makeRoom(constraints: number): void {
    if (this.length + constraints * SHORT_CONSTRAINT_BYTES <= MAX_FILE_BYTES) return;
    throw new LimitError(
      `Written as FlatZinc the model is over ${MAX_FILE_BYTES} bytes long. Make it smaller.`,
    );
  }

  post(predicate: string, ...args: string[]): void {
    this.add('constraints', `constraint ${predicate}(${args.join(', ')});`);
  }

  /** A new variable. The caller must tie it to a single value, or counts would differ. */
  introduce(type: string): string {
    const name = this.name(`aux${++this.introduced}`);
    this.add('variables', `var ${type}: ${name} :: var_is_introduced;`);
    return name;
  }

  /** The variable that is the result of a total function, which is posted only once. */
  define(type: string, predicate: string, ...args: string[]): string {
    const key = `${predicate}(${args.join()})`;
    let result = this.results.get(key);
    if (!result) {
      const name = (result = this.introduce(type));
      this.results.set(key, name);
      this.post(predicate, ...args.map((arg) => arg.replace(RESULT, name)));
    }
    return result;
  }

  finish(solveItem: string): string {
    return [...Object.values(this.sections).flat(), solveItem, ''].join('\n');
  }
}
