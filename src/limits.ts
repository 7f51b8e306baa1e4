/** Set elements lie in ±MAX_ELEMENT. */
export const MAX_ELEMENT = 1_073_741_822;
/** Integer variables lie in ±MAX_INTEGER. Expressions over them are exact up to 2⁵³. */
export const MAX_INTEGER = 2_147_483_646;
/** Variables in one model, each member of a family counted. */
export const MAX_VARIABLES = 1_000_000;
/** How deep an expression may nest. Chains of one associative operation are flat, and count once. */
export const MAX_DEPTH = 1_000;
/** Elements of a set that is listed one by one: as a value, or under a weighted sum. */
export const MAX_LISTED = 1_000_000;
/** The length of a file that a reader takes. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;
/** Kernel variables and propagators that one model may compile to; a word holds 32 elements of a set. */
export const MAX_PARTS = 3_000_000;
/** Pairs that `pairs` lists. More, each with a constraint, would exhaust the heap. */
export const MAX_PAIRS = 2_000_000;
/** Characters in the text of one rule, and members of families that it names. */
export const MAX_TEXT_LENGTH = 4_000_000;
