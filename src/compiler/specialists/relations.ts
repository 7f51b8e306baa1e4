export const [ALL_DIFFERENT, LISTING, SELECT_DISJOINT, TABLE] = [{}, {}, {}, {}];
