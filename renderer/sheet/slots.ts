import type { Lane } from './geometry.svelte.ts';

/** Gives each row on screen a slot, which keys its elements. A row that leaves hands its slot to one that enters. */
export function slotAssigner(): (lanes: Lane[]) => { lane: Lane; slot: number }[] {
  let slots = new Map<number, number>();
  let made = 0;
  return (lanes) => {
    const rows = new Set(lanes.map(({ index }) => index));
    const free = [...slots].flatMap(([row, slot]) => (rows.has(row) ? [] : slot));
    const slotted = lanes.map((lane) => ({ lane, slot: slots.get(lane.index) ?? free.shift() ?? made++ }));
    slots = new Map(slotted.map(({ lane, slot }) => [lane.index, slot]));
    return slotted;
  };
}
