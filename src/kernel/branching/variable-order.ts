import { type Domain, sizeOf } from '../../domain/ranges.js';
import type { VariableStrategy } from '../../strategies.js';
import type { Engine } from '../core/engine.js';
import { BEYOND } from '../propagators/extreme.js';
import { domainOf, knownValues } from '../variables/ints.js';
import { countElements, elementsOf, seek, Status } from '../variables/set-reading.js';
import type { Decidable } from './brancher.js';
import { constraintsOn, WeightedDegrees } from './weighted-degrees.js';

export function isDecided(k: Engine, { kind, id }: Decidable): boolean {
  if (kind === 'set') return seek(k, id, Status.Open, -BEYOND) === Infinity;
  return kind === 'int' ? k.isFixed(id) : !k.isOpen(id);
}

/** The values of an undecided variable; for a set, its undecided elements. */
export function openValues(k: Engine, { kind, id }: Decidable): Domain {
  return kind === 'set' ? elementsOf(k, id, Status.Open) : kind === 'int' ? domainOf(k, id) : [[0, 1]];
}

/** The value that has `rank` values below it. */
export function nthValue(domain: Domain, rank: number): number {
  let left = rank;
  for (const [low, high] of domain) {
    if (left <= high - low) return low + left;
    left -= high - low + 1;
  }
  return Infinity;
}

function smallest(k: Engine, { kind, id }: Decidable): number {
  return kind === 'set' ? seek(k, id, Status.Open, -BEYOND) : kind === 'int' ? k.min(id) : 0;
}

function largest(k: Engine, { kind, id }: Decidable): number {
  return kind === 'set' ? -seek(k, id, Status.Open, -BEYOND, -1) : kind === 'int' ? k.max(id) : 1;
}

function valueCount(k: Engine, variable: Decidable): number {
  const values =
    variable.kind === 'set' ? variable.id : variable.kind === 'int' ? knownValues(k, variable.id) : undefined;
  return values === undefined ? sizeOf(openValues(k, variable)) : countElements(k, values, Status.Open);
}

/** Lower is better. */
export function meritOf(k: Engine, variable: Decidable, strategy: VariableStrategy): number {
  switch (strategy) {
    case 'fewestValues':
      return valueCount(k, variable);
    case 'mostValues':
      return -valueCount(k, variable);
    case 'smallestValue':
      return smallest(k, variable);
    case 'largestMin':
      return -smallest(k, variable);
    case 'smallestMax':
      return largest(k, variable);
    case 'largestValue':
      return -largest(k, variable);
    case 'largestRegret':
      return smallest(k, variable) - nthValue(openValues(k, variable), 1);
    case 'leastConstrained':
      return constraintsOn(k, variable).count;
    case 'mostConstrained':
      return -constraintsOn(k, variable).count;
    case 'fewestValuesPerFailure':
      return valueCount(k, variable) / WeightedDegrees.of(k).weightOf(k, variable);
    case 'smallestCard':
      return k.min(k.net.sets[variable.id].card);
    case 'largestCard':
      return -k.max(k.net.sets[variable.id].card);
    case 'leftmost':
    case 'random':
      return 0;
  }
}
