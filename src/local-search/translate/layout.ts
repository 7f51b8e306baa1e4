import {
  appendRange,
  contains,
  type Domain,
  fromValues,
  isSubset,
  sizeOf,
  subtract,
  unite,
  valuesOf,
} from '../../domain/ranges.js';
import type { Member, Members } from '../../ir/analysis/members.js';
import type { Bit, DisjointSets, ExclusiveBits } from '../../ir/analysis/partitions.js';
import type { BoolNode, Element, SetNode, Variable } from '../../ir/nodes.js';
import { firstAtLeast } from '../../kernel/core/arrays.js';
import type { Slot } from '../state/graph.js';
import { Grids } from './grids.js';
import { Untranslatable } from './node-table.js';

/** What propagation has left of a variable. An integer's values are its `upper`; a Boolean is a set within {1}. */
export interface MemberBounds {
  readonly lower: Domain;
  readonly upper: Domain;
}

/** The element that a Boolean holds when it is true. */
export const TRUE_ELEMENT = 1;

/** Where the undecided elements of a set are decided: an element is in if its slot holds its value. */
export interface SetPlace {
  readonly slots: ReadonlyMap<number, Slot>;
  valueOf(element: number): number;
}

/** An integer with more values than this, or a family with more together, is moved by steps and has no atoms. */
const MAX_LABELS = 2048;
const MAX_FAMILY_LABELS = 2_000_000;
const MAX_OPEN_ELEMENTS = 200_000;

/** The elements that may be in a set, but need not. */
export function openElements(lower: Domain, upper: Domain): number[] {
  const open = subtract(upper, lower);
  if (sizeOf(open) > MAX_OPEN_ELEMENTS) throw new Untranslatable();
  return valuesOf(open);
}

/** A set or Boolean outside any disjoint family, whose elements each find a slot of their own. */
class LonePlace implements SetPlace {
  readonly slots = new Map<number, Slot>();
  readonly values = new Map<number, number>();

  valueOf(element: number): number {
    return this.values.get(element) ?? 0;
  }
}

/** Gives the variables their slots, so that whatever the slots hold, disjoint sets are disjoint. */
export class Layout extends Grids {
  readonly sets = new Map<Member, SetPlace>();
  readonly ints = new Map<Member, Slot>();
  /** The conditions that hold whatever the slots do. */
  readonly implied = new Set<BoolNode>();

  constructor(
    readonly members: Members,
    readonly bounds: readonly MemberBounds[],
    private readonly codes: Map<string, number>,
  ) {
    super();
  }

  /** The number that stands for an element. A name that no variable holds gets one that equals no other. */
  codeOf(element: Element): number {
    if (typeof element === 'number') return element;
    if (!this.codes.has(element)) this.codes.set(element, this.codes.size + 1);
    return this.codes.get(element)!;
  }

  /** The elements of a constant or of a declared set that is decided. */
  knownElements(set: SetNode): Domain | undefined {
    if (set.op === 'set') return set.domain;
    if (set.op === 'names') return fromValues(set.names.map((name) => this.codeOf(name)));
    if (set.op !== 'setVar') return undefined;
    const { lower, upper } = this.bounds[this.members.of(set)];
    return isSubset(upper, lower) ? lower : undefined;
  }

  /** One slot for each element, which says in which of the sets it is. */
  placeFamily({ sets, partition }: DisjointSets): void {
    const bounds = sets.map((set) => this.bounds[set]);
    const possible = unite(bounds.map(({ upper }) => upper));
    const whole = partition && this.knownElements(partition.args[0]);
    const isCovered = !!whole && `${whole}` === `${possible}`;
    if (isCovered) this.implied.add(partition!);

    const grid = this.pickingGrid(`${sets.length} of ${this.members.variables[sets[0]].name}`, sets.length);
    const slots = new Map<number, Slot>();
    for (const element of openElements(unite(bounds.map(({ lower }) => lower)), possible)) {
      const values: [number, number][] = [];
      bounds.forEach(({ upper }, value) => contains(upper, element) && appendRange(values, value, value));
      if (!isCovered) appendRange(values, sets.length, sets.length);
      slots.set(element, this.addSlot(grid, sets[0], element, values));
    }
    sets.forEach((set, value) => this.sets.set(set, { slots, valueOf: () => value }));
  }

  /** One slot that says which of the bits is true, unless one of them is decided true or has a slot already. */
  placeExclusive({ bits, isOneTrue }: ExclusiveBits, isFree: (member: Member) => boolean): void {
    const elementOf = ({ element = TRUE_ELEMENT }: Bit): number => this.codeOf(element);
    const isAvailable = (bit: Bit): boolean => {
      const place = this.sets.get(bit.member);
      const isTaken = place && (!(place instanceof LonePlace) || place.slots.has(elementOf(bit)));
      return !isTaken && isFree(bit.member) && !contains(this.bounds[bit.member].lower, elementOf(bit));
    };
    const isRepeated = new Set(bits.map((bit) => `${bit.member} ${elementOf(bit)}`)).size < bits.length;
    if (bits.length < (isOneTrue ? 2 : 3) || isRepeated || !bits.every(isAvailable)) return;

    const open = [...bits.keys()].filter((i) =>
      contains(this.bounds[bits[i].member].upper, elementOf(bits[i])),
    );
    const { name } = this.members.variables[bits[0].member];
    const grid = this.pickingGrid(`${bits.length} bits of ${name}`, bits.length);
    const slot = this.addSlot(
      grid,
      0,
      this.slots.length,
      fromValues(isOneTrue ? open : [...open, bits.length]),
    );
    for (const value of open) {
      const place = this.lonePlace(bits[value].member);
      place.slots.set(elementOf(bits[value]), slot);
      place.values.set(elementOf(bits[value]), value);
    }
  }

  /** Slots for what is left of the members that `isFree` accepts. */
  placeRest(isFree: (member: Member) => boolean): void {
    const keys = new Map<Variable, string>();
    const ints = new Map<string, Member[]>();
    this.members.variables.forEach((variable, member) => {
      if (!isFree(member)) return;
      if (variable.kind === 'set' || variable.kind === 'bool') return this.placeBits(member, variable);
      if (!keys.has(variable)) keys.set(variable, gridKeyOf(variable));
      const key = keys.get(variable)!;
      if (!ints.has(key)) ints.set(key, []);
      ints.get(key)!.push(member);
    });
    for (const [key, members] of ints) this.placeInts(key, members);
    this.arrange();
  }

  private lonePlace(member: Member): LonePlace {
    if (!this.sets.has(member)) this.sets.set(member, new LonePlace());
    return this.sets.get(member) as LonePlace;
  }

  private placeBits(member: Member, variable: Variable): void {
    const place = this.lonePlace(member);
    if (!(place instanceof LonePlace)) return;
    const isSet = variable.kind === 'set';
    const grid = this.pickingGrid(isSet || variable.shape ? `bits of ${variable.name}` : 'Booleans', 1);
    for (const element of openElements(this.bounds[member].lower, this.bounds[member].upper)) {
      if (place.slots.has(element)) continue;
      const [row, column] = isSet ? [member, element] : this.cellOf(member);
      place.slots.set(element, this.addSlot(grid, row, column, [[0, 1]]));
    }
  }

  private placeInts(key: string, members: readonly Member[]): void {
    const domain = unite(members.map((member) => this.bounds[member].upper));
    const size = sizeOf(domain);
    const isNamed = this.members.variables[members[0]].kind === 'choice';
    const isListed = (isNamed || size <= MAX_LABELS) && size * members.length <= MAX_FAMILY_LABELS;
    const labels = isListed ? valuesOf(domain) : undefined;
    const grid = this.grid(key, labels);
    for (const member of members) {
      const { upper } = this.bounds[member];
      const values: [number, number][] = [];
      for (const [low, high] of upper) {
        if (labels) appendRange(values, firstAtLeast(labels, low), firstAtLeast(labels, high));
        else values.push([low, high]);
      }
      this.ints.set(member, this.addSlot(grid, ...this.cellOf(member), values));
    }
  }

  /** The keys of a member's row and column. Single variables share one row. */
  private cellOf(member: Member): [row: number, column: number] {
    const variable = this.members.variables[member];
    if (!variable.shape) return [-1, member];
    const column = (member - this.members.of(variable)) % variable.shape.at(-1)!;
    return [member - column, column];
  }
}

/** Integers share a grid if they were declared with the same values, and in rows of the same length. */
function gridKeyOf({ name, shape, domain, names }: Variable): string {
  return JSON.stringify([shape?.at(-1), names ?? domain ?? (shape && name)]);
}
