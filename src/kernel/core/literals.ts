/** A number that names one kind of thing. A plain number passes for any kind, but one kind never for another. */
export type Id<Kind extends string> = number & { readonly idKind?: Kind };

/**
 * Every Boolean fact is a bit. Bits come 32 to a word, and words in pairs: a word holds the bits known to be
 * true, and its `complement` those known to be false.
 */
export type Word = Id<'Word'>;
/** One bit of a word: `word * 32 + bit`. */
export type Literal = Id<'Literal'>;
/** An integer variable or its negation. Each view has a lower bound, and that is all the state. */
export type IntView = Id<'IntView'>;
/** The index of a set's layout in the network. */
export type SetId = Id<'SetId'>;
/** A view, made negative so that it can share an array or a field with words or with literals. */
export type PackedView = Id<'PackedView'>;

export const ALL_BITS = -1;
export const FULL_WORD: Word = 0;
export const EMPTY_WORD: Word = 1;
export const TRUE: Literal = 0;
export const FALSE: Literal = 32;
export const ZERO: IntView = 0;

export const complement = (word: Word): Word => word ^ 1;
export const isComplement = (word: Word): boolean => (word & 1) === 1;
/** The word of a pair that holds the true bits. */
export const positiveWord = (word: Word): Word => word & ~1;

/** Whether a word is `FULL_WORD` or `EMPTY_WORD`. */
export const isConstantWord = (word: Word): boolean => word <= EMPTY_WORD;

export const negate = (view: IntView): IntView => view ^ 1;
export const negateIf = (condition: boolean, view: IntView): IntView => (condition ? negate(view) : view);
export const isNegated = (view: IntView): boolean => (view & 1) === 1;
/** The variable that a view shows, negated or not. */
export const variableOf = (view: IntView): IntView => view & ~1;
/** Numbers the variables without gaps. */
export const variableIndex = (view: IntView): number => view >> 1;

export const packView = (view: IntView): PackedView => ~view;
export const unpackView = (packed: PackedView | Word | Literal): IntView => ~packed;
export const holdsView = (packed: PackedView | Word | Literal): boolean => packed < 0;

export const not = (literal: Literal): Literal => literal ^ 32;
/** Of a literal and its negation, the one in the positive word. */
export const positiveLiteral = (literal: Literal): Literal => literal & ~32;
/** A literal, made negative so that it can share a list with propagator ids. */
export const packLiteral = (literal: Literal): number => ~literal;
export const unpackLiteral = (packed: number): Literal => ~packed;
export const bitOfLiteral = (literal: Literal): number => literal & 31;
export const wordOf = (literal: Literal): Word => literal >> 5;
// Shifts use only the low five bits of their count.
export const maskOf = (literal: Literal): number => 1 << literal;
export const literalAt = (word: Word, bit: number): Literal => (word << 5) | bit;
/** Numbers a literal and its negation alike, without gaps. */
export const atomOf = (literal: Literal): number => ((literal >> 6) << 5) | (literal & 31);
export const literalOfAtom = (atom: number): Literal => ((atom >> 5) << 6) | (atom & 31);

export const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);
export const highestBit = (mask: number): number => 31 - Math.clz32(mask);
export const withoutLowestBit = (mask: number): number => mask & ((mask - 1) | 0);

/** For code that is not hot. */
export function forEachBit(mask: number, visit: (bit: number) => void): void {
  for (let rest = mask; rest !== 0; rest = withoutLowestBit(rest)) visit(lowestBit(rest));
}

export function countBits(mask: number): number {
  const pairs = (mask - ((mask >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The lowest `count` bits of those in `mask`. */
export function lowestBits(mask: number, count: number): number {
  let rest = mask;
  for (let taken = 0; taken < count && rest !== 0; taken++) rest = withoutLowestBit(rest);
  return mask ^ rest;
}
