/** Moving an element costs about three times as much as changing its text. */
const MOST_MOVED = 1 / 3;

/**
 * Gives each row in view a slot, which keys its elements. In a short scroll a row keeps its slot, and one that leaves
 * hands it to one that enters. In a leap the slots stay in their order, so that no element has to move.
 */
export function slotAssigner(): (first: number, count: number, slots: number) => { row: number; slot: number }[] {
  let [before, topSlot] = [0, 0];
  return (first, count, slots) => {
    const moved = first - before;
    if (Math.abs(moved) <= slots * MOST_MOVED) topSlot = (topSlot + moved + slots) % slots;
    before = first;
    return Array.from({ length: count }, (_, down) => ({ row: first + down, slot: (topSlot + down) % slots }));
  };
}
