export const SELECTION = {};
