import { expect, test, vi } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { concat } from '../../../../engine/polars/frame.ts';
import { EVERYTHING } from '../../../../engine/polars/holding/needs.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { scannedPaths } from '../../../../engine/polars/plan-tree.ts';
import { Results } from '../../../../engine/run/spill/merge.ts';
import { onePiece, PLACE, type Spill } from '../../../../engine/run/spill/spill.ts';
import { scratch } from '../../../scratch.ts';

const PARTS = 150;

test('more results than one merge takes are merged in rounds, and equal places keep their order', async () => {
  const folder = scratch();
  let files = 0;
  const spill: Spill = {
    signal: new AbortController().signal,
    budget: 2 ** 24,
    next: async () => folder.path(String(files++)),
    name: vi.fn(),
    inBudget: vi.fn(),
    inPieces: vi.fn(),
    save: vi.fn(),
  };
  const rowsOf = (part: number) => [part % 7, 7 + ((part * 31) % 50)].map((place) => ({ place, part }));
  const frameOf = (part: number) =>
    inlineFrame([
      { name: PLACE, dtype: 'UInt32', cells: rowsOf(part).map(({ place }) => String(place)) },
      { name: 'part', dtype: 'String', cells: [String(part), String(part)] },
    ]);
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  const results = new Results(spill, EVERYTHING, { rows: 1, bytes: 20 });
  for (const part of parts) await results.add(onePiece(frameOf(part)));

  const merged = concat((await results.merged(57, frameOf(0))).map(({ frame }) => frame));
  const expected = parts.flatMap(rowsOf).sort((a, b) => a.place - b.place);
  expect(await collectCells(merged)).toEqual(expected.map(({ part }) => [String(part)]));
  expect(scannedPaths(merged).length).toBeLessThan(PARTS);
});
