import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  afterBar,
  barOf,
  indexAt,
  limitOf,
  LONGEST_SPACER,
  movedBy,
  offsetsOf,
  revealing,
  travelOf,
} from '../../../renderer/controls/scroll.ts';

const ROW = 24;
const billion = { content: 1e9 * ROW, viewport: 600 };
const axes = fc.record({
  content: fc.oneof(fc.nat(1e9), fc.nat(400_000), fc.nat(50)).map((rows) => rows * ROW),
  viewport: fc.integer({ min: 100, max: 2200 }),
});
const seeded = { seed: 7 };

test('the spacer stays within what Chromium can lay out', () => {
  expect(travelOf(billion)).toBe(LONGEST_SPACER);
  expect(travelOf({ content: 1000, viewport: 600 })).toBe(400);
  expect(travelOf({ content: 100, viewport: 600 })).toBe(0);
});

test('the wheel moves one to one among a billion rows, and stops at both ends', () => {
  expect(movedBy(12_000_000_000, 1, billion)).toBe(12_000_000_001);
  expect(movedBy(10, -120, billion)).toBe(0);
  expect(movedBy(limitOf(billion) - 10, 120, billion)).toBe(1e9 * ROW - 600);
});

test('the end of the scrollbar is the last row, and its start the first', () => {
  fc.assert(
    fc.property(axes, (axis) => {
      expect(afterBar(0, 0, travelOf(axis), axis)).toBe(limitOf(axis));
      expect(afterBar(limitOf(axis), travelOf(axis), 0, axis)).toBe(0);
      expect(barOf(limitOf(axis), axis)).toBe(travelOf(axis));
    }),
    seeded,
  );
});

test('near an end the scrollbar leaves room to reach it', () => {
  expect(barOf(ROW, billion)).toBeGreaterThan(0);
  expect(barOf(limitOf(billion) - ROW, billion)).toBeLessThan(LONGEST_SPACER - 1);
});

test('a dragged thumb is proportional, and a click on the track is one page', () => {
  expect(afterBar(0, 0, LONGEST_SPACER / 2, billion)).toBe(limitOf(billion) / 2);
  expect(afterBar(9e9, 3_000_000, 3_000_525, billion)).toBe(9e9 + 525);
});

test('a revealed row is wholly in view, and one in view moves nothing', () => {
  fc.assert(
    fc.property(axes, fc.nat(1e9), fc.nat(1e9), (axis, from, to) => {
      fc.pre(axis.content > 0);
      const start = (to * ROW) % axis.content;
      const top = revealing(movedBy(0, from * ROW, axis), start, start + ROW, axis);
      expect(top).toBeLessThanOrEqual(start);
      expect(top + axis.viewport).toBeGreaterThanOrEqual(start + ROW);
      expect(revealing(top, start, start + ROW, axis)).toBe(top);
    }),
    seeded,
  );
});

test('a column wider than the window shows its start', () => {
  expect(revealing(0, 900, 2900, { content: 5000, viewport: 600 })).toBe(900);
});

test('a pixel finds its column among 16,384', () => {
  const offsets = offsetsOf(Array.from({ length: 16_384 }, (_, column) => 40 + (column % 300)));
  for (const column of [0, 1, 8191, 16_383]) {
    expect(indexAt(offsets, offsets[column]!)).toBe(column);
    expect(indexAt(offsets, offsets[column + 1]! - 1)).toBe(column);
  }
  expect([indexAt(offsets, -5), indexAt(offsets, 1e9), indexAt(offsetsOf([]), 10)]).toEqual([0, 16_383, 0]);
});
