/** Which undetermined variable to branch on. The "values" of a set are its undecided elements. */
export type VariableStrategy =
  | 'leftmost'
  | 'random'
  | 'fewestValues'
  | 'mostValues'
  | 'smallestValue'
  | 'largestValue'
  | 'largestMin'
  | 'smallestMax'
  | 'largestRegret'
  | 'leastConstrained'
  | 'mostConstrained'
  // The fewest values for its constraints and the failures that they have caused: dom/wdeg.
  | 'fewestValuesPerFailure'
  // These two are for sets only.
  | 'smallestCard'
  | 'largestCard';

/** What to try first. A set includes the element, unless the name says otherwise; false is below true. */
export type ValueStrategy =
  | 'smallest'
  | 'largest'
  | 'median'
  | 'random'
  | 'excludeSmallest'
  | 'excludeLargest'
  // These three are not for sets. `middle` is the value nearest the mean of the bounds.
  | 'middle'
  | 'lowerHalf'
  | 'upperHalf';
