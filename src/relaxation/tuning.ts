/** When the relaxation joins in. Tests lower these, so that small models get that far. */
export const tuning = {
  /** Its delay in a race. The tree searches end most small problems before its code would be warm. */
  turnsBeforeRelaxing: 5,
  /** A question under assumptions has this many failures first. */
  failuresBeforeRefuting: 200,
};
