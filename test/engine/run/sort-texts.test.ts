import { expect, test } from 'vitest';
import type { Step } from '../../../engine/model/recipe.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { withRunner } from '../../../engine/run/runner.ts';
import { tableOf } from '../../../engine/run/stage-frame.ts';
import { scratch } from '../../scratch.ts';
import { python, queryOf } from '../export/exporting.ts';

const WORDS = ['item10', 'Item2', 'item2', '', 'Émile', 'adam', 'Zack'];
const ROWS = Array.from({ length: 60_000 }, (_, id) => ({ id, word: WORDS[(id * id + (id >> 3)) % 7] || null }));
type Row = (typeof ROWS)[number];

const by = (compare: (a: string, b: string) => number, nulls: number) => (a: Row, b: Row) =>
  a.word === null || b.word === null ? nulls * (Number(!a.word) - Number(!b.word)) : compare(a.word, b.word);
const dictionary = new Intl.Collator('en', { numeric: true }).compare;
const caseless = (a: string, b: string) => Buffer.from(a.toLowerCase()).compare(Buffer.from(b.toLowerCase()));
const natural = (descending: boolean): Step => ({ kind: 'sort', by: [{ column: 'word', descending, natural: true }] });

test.each([
  ['in natural order', [natural(false)], ROWS.toSorted(by(dictionary, 1))],
  ['downwards', [natural(true)], ROWS.toSorted(by((a, b) => dictionary(b, a), 1))],
  [
    'with equal keys in the order that they had',
    ['df.sort("id", descending=True)', 'df.sort(pl.col("word").str.to_lowercase())'].map(python),
    ROWS.toReversed().toSorted(by(caseless, -1)),
  ],
])('many rows of few words sort %s', async (_, steps, sorted) => {
  const path = scratch().write('t.csv', `id,word\n${ROWS.map(({ id, word }) => `${id},${word ?? ''}\n`).join('')}`);
  const ids = sorted.map(({ id }) => id);
  await withRunner(await queryOf(path, [...steps, python('df.select("id")')]), {}, async (runner) => {
    const idsOf = async (stage) => (await collectCells(await tableOf(stage, runner.space.store))).join();
    expect(await idsOf(await runner.head(1000))).toBe(ids.slice(0, 1000).join());
    expect(await idsOf(await runner.stageOf({ stores: true }))).toBe(ids.join());
  });
});
