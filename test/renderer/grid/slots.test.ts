import { expect, test } from 'vitest';
import { slotAssigner } from '../../../renderer/grid/slots.ts';

const slotsOf = (rows) => rows.map(({ slot }) => slot);

test('rows keep their slots in a short scroll, and slots keep their order in a leap', () => {
  const slotted = slotAssigner();
  expect(slotsOf(slotted(0, 6, 6))).toEqual([0, 1, 2, 3, 4, 5]);
  expect(slotsOf(slotted(2, 6, 6))).toEqual([2, 3, 4, 5, 0, 1]);
  expect(slotsOf(slotted(1003, 6, 6))).toEqual([2, 3, 4, 5, 0, 1]);
  expect(slotted(1002, 2, 6)).toEqual([
    { row: 1002, slot: 1 },
    { row: 1003, slot: 2 },
  ]);
  expect(new Set(slotsOf(slotted(1002, 2, 2))).size).toBe(2);
});
