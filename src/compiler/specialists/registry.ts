/** @deprecated Every constraint is imported plainly. */
export const needing = <T>(_needed: unknown, user: T): T => user;
