import { FUEL_PER_SLICE } from './budget.js';

/** When a search restarts, forgets and takes turns. Tests lower these, so that small models get that far. */
export const thresholds = {
  /** The shortest run of a learning search, in failures. */
  failuresPerRun: 100,
  /** How many failures a search under assumptions has before its first restart. */
  failuresBeforeHard: 60,
  /** How many learned clauses are kept at first, and how many more after each time that some are forgotten. */
  firstClauseCapacity: 2_000,
  clauseCapacityStep: 200,
  /** The work of one turn in a race. */
  fuelPerTurn: FUEL_PER_SLICE,
  /** A model with this many arguments and listed numbers gets local search before it is compiled. */
  largeModel: 12_000,
  /** A search that lists solutions leaves the race when it is this many behind. */
  maxSolutionsBehind: 2_000,
  /** The first turn of the search for cores, in failures. */
  failuresPerCoreTurn: 300,
};
