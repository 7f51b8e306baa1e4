import { contains, type Domain, fromValues, unite } from '../../domain/ranges.js';
import type { Member } from '../../ir/analysis/members.js';
import type { Value } from '../../ir/evaluate.js';
import { NONE } from './graph.js';
import type { Random } from '../random.js';
import type { SlotTable } from './slot-table.js';
import { type Layout, TRUE_ELEMENT } from '../translate/layout.js';

/** Values by member. One that is undefined is not known, or follows from the others. */
export type MemberValues = readonly (Value | undefined)[];

/** What the slots say of each member that has any. */
export function valuesOfSlots(layout: Layout, slots: SlotTable, held: Int32Array): MemberValues {
  return layout.members.variables.map(({ kind }, member) => {
    const slot = layout.ints.get(member);
    if (slot !== undefined) return slots.numberOf(slot, held[slot]);
    const place = layout.sets.get(member);
    if (!place) return undefined;
    const elements: number[] = [];
    place.slots.forEach((slot, element) => held[slot] === place.valueOf(element) && elements.push(element));
    const set = unite([layout.bounds[member].lower, fromValues(elements)]);
    return kind === 'bool' ? set.length > 0 : set;
  });
}

/** Slots that come as near to some values as they may. Where those are silent, a slot is vacant or else random. */
export function slotsNear(
  layout: Layout,
  slots: SlotTable,
  values: MemberValues,
  random: Random,
): Int32Array {
  const held = Int32Array.from(slots.infos, ({ grid }, slot) =>
    grid.vacant !== NONE && slots.allows(slot, grid.vacant) ? grid.vacant : slots.anyValue(slot, random),
  );
  values.forEach((value, member: Member) => {
    const slot = layout.ints.get(member);
    if (slot !== undefined && value !== undefined)
      held[slot] = slots.valueToward(slot, value as number, true);
    const place = layout.sets.get(member);
    if (!place || !value) return;
    const set: Domain = value === true ? [[TRUE_ELEMENT, TRUE_ELEMENT]] : (value as Domain);
    place.slots.forEach((slot, element) => {
      const wanted = place.valueOf(element);
      if (contains(set, element) && slots.allows(slot, wanted)) held[slot] = wanted;
    });
  });
  return held;
}
