/** @deprecated Every constraint is imported plainly. */
export function enlistAllSpecialists(): void {}
