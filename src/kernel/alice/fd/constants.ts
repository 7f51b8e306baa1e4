/** The relation =. */
export const EQ = 'EQ';
/** The relation ≠. */
export const NQ = 'NQ';
/** The relation ≤. */
export const LQ = 'LQ';
/** The relation <. */
export const LE = 'LE';
/** The relation ≥. */
export const GQ = 'GQ';
/** The relation >. */
export const GR = 'GR';
/** How two integers compare. */
export type Relation = typeof EQ | typeof NQ | typeof LQ | typeof LE | typeof GQ | typeof GR;

/** The operation's usual strength. */
export const DEF = 'DEF';
/** Prune when variables become fixed. */
export const VAL = 'VAL';
/** Prune at least the bounds. */
export const BND = 'BND';
/** Prune every value without support. */
export const DOM = 'DOM';
/** How hard to propagate. It never changes the solutions, and only `distinct` and `distinctOffset` heed it. */
export type Level = typeof DEF | typeof VAL | typeof BND | typeof DOM;
