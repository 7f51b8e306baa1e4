import { type Domain, sizeOf } from '../../domain/ranges.js';
import type { VariableStrategy } from '../../strategies.js';
import type { Engine } from '../core/engine.js';
import { BEYOND } from '../propagators/extreme.js';
import { domainOf, knownValues } from '../variables/ints.js';
import { countElements, elementsOf, seek, Status } from '../variables/set-reading.js';
import type { Decidable } from './brancher.js';
import { constraintsOn, WeightedDegrees } from './weighted-degrees.js';

export function isDecided(engine: Engine, { kind, id }: Decidable): boolean {
  if (kind === 'set') return seek(engine, id, Status.Open, -BEYOND) === Infinity;
  return kind === 'int' ? engine.isFixed(id) : !engine.isOpen(id);
}

/** The values of an undecided variable; for a set, its undecided elements. */
export function openValues(engine: Engine, { kind, id }: Decidable): Domain {
  return kind === 'set'
    ? elementsOf(engine, id, Status.Open)
    : kind === 'int'
      ? domainOf(engine, id)
      : [[0, 1]];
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

function smallest(engine: Engine, { kind, id }: Decidable): number {
  return kind === 'set' ? seek(engine, id, Status.Open, -BEYOND) : kind === 'int' ? engine.min(id) : 0;
}

function largest(engine: Engine, { kind, id }: Decidable): number {
  return kind === 'set' ? -seek(engine, id, Status.Open, -BEYOND, -1) : kind === 'int' ? engine.max(id) : 1;
}

function valueCount(engine: Engine, variable: Decidable): number {
  const values =
    variable.kind === 'set'
      ? variable.id
      : variable.kind === 'int'
        ? knownValues(engine, variable.id)
        : undefined;
  return values === undefined
    ? sizeOf(openValues(engine, variable))
    : countElements(engine, values, Status.Open);
}

/** Lower is better. */
export function meritOf(engine: Engine, variable: Decidable, strategy: VariableStrategy): number {
  switch (strategy) {
    case 'fewestValues':
      return valueCount(engine, variable);
    case 'mostValues':
      return -valueCount(engine, variable);
    case 'smallestValue':
      return smallest(engine, variable);
    case 'largestMin':
      return -smallest(engine, variable);
    case 'smallestMax':
      return largest(engine, variable);
    case 'largestValue':
      return -largest(engine, variable);
    case 'largestRegret':
      return smallest(engine, variable) - nthValue(openValues(engine, variable), 1);
    case 'leastConstrained':
      return constraintsOn(engine, variable).count;
    case 'mostConstrained':
      return -constraintsOn(engine, variable).count;
    case 'fewestValuesPerFailure':
      return valueCount(engine, variable) / WeightedDegrees.of(engine).weightOf(engine, variable);
    case 'smallestCard':
      return engine.min(engine.net.sets[variable.id].card);
    case 'largestCard':
      return -engine.max(engine.net.sets[variable.id].card);
    case 'leftmost':
    case 'random':
      return 0;
  }
}
