import { expect, test } from 'vitest';
import { alias, col, lit } from '../../../engine/polars/expr.ts';
import { filter, select, withColumns, type Frame } from '../../../engine/polars/frame.ts';
import { aggregate } from '../../../engine/polars/frames/groups.ts';
import { join } from '../../../engine/polars/frames/joins.ts';
import { equal } from '../../../engine/polars/functions/algebra.ts';
import { inlineFrame } from '../../../engine/polars/inline.ts';
import { joinSize, repeatsLeftRow } from '../../../engine/polars/join-size.ts';

const sizeOf = (frame: Frame) => joinSize(frame, async (query) => query);
const keys = (cells) => inlineFrame([{ name: 'k', dtype: 'String', cells }]);
const [left, right] = [keys(['a', 'a', 'b', 'c', null, null]), keys(['a', 'a', 'a', 'b', 'd', 'd', null])];
const joined = (how, more = {}, other = right) =>
  join(left, other, { how, ...(how !== 'cross' && { leftOn: [col('k')], rightOn: [col('k')] }), ...more });

// Seven pairs match. Three rows on each side have no match, nulls among them.
test.each([
  ['inner', {}, 7],
  ['inner', { nullsEqual: true }, 9],
  ['left', {}, 10],
  ['right', {}, 10],
  ['full', { coalesce: true }, 13],
  ['cross', {}, 42],
])('a join of kind %s with %o has %i rows', async (how, more, rows) => {
  expect(await sizeOf(select(joined(how, more), [col('k')]))).toBe(rows);
});

test('an empty table matches nothing', async () => {
  expect([await sizeOf(joined('cross', {}, keys([]))), await sizeOf(joined('left', {}, keys([])))]).toEqual([0, 6]);
});

test('a count passes 32 bits', async () => {
  const many = keys(Array(70_000).fill('a'));
  expect(await sizeOf(join(many, many, { how: 'inner', leftOn: [col('k')], rightOn: [col('k')] }))).toBe(70_000 ** 2);
});

test('a filtered join is not counted by its keys', async () => {
  expect(await sizeOf(filter(joined('inner'), equal(col('k'), 'a')))).toBeUndefined();
});

test.each([
  ['left', ['a', 'b', 'b'], true],
  ['inner', ['b', 'b'], true],
  ['left', ['a', 'd', 'd', null, null], false],
  ['cross', ['a'], false],
  ['cross', ['a', 'b'], true],
])('whether a join of kind %s with %j repeats a left row: %s', async (how, cells, repeats) => {
  expect(await repeatsLeftRow(joined(how, {}, keys(cells)), async (query) => query)).toBe(repeats);
});

test('a join with the keys of a group needs no count, unless they have been changed', async () => {
  const groups = aggregate(right, { keys: [col('k')], ordered: false }, []);
  expect(await sizeOf(joined('left', {}, select(groups, [col('k')])))).toBeUndefined();
  expect(await sizeOf(joined('left', {}, withColumns(groups, [alias(lit('b'), 'k')])))).toBe(9);
});
