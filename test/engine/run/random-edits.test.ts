// Whatever the steps are, an edit shows on the record that it was typed into, and on no other.
import { expect, test } from 'vitest';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { cases } from '../../effort.ts';
import { scratch } from '../../scratch.ts';
import { shownBy, withCellsSet } from './editing.ts';
import { OTHER_CSV, randomCsv, randomFrom, randomStep } from './random-recipes.ts';
import { idle } from '../../idle.ts';

const MARK = '987654';
const [FIRST_SEED = 1, SEEDS = cases(8)] = process.env.RECIPE_SEEDS?.split(',').map(Number) ?? [];

test.each(Array.from({ length: SEEDS }, (_, at) => FIRST_SEED + at))('random edits, seed %i', async (seed) => {
  const random = randomFrom(seed);
  const csv = randomCsv(random, 40);
  const [header, ...lines] = csv.split(/^/m);
  const folder = scratch({ 'in.csv': csv, 'next.csv': header + lines.reverse().join(''), 'other.csv': OTHER_CSV });
  const sourceOf = (name: string) => ({ files: [folder.path(name)], options: {} });
  const tables = [{ name: 'other', recipe: { source: sourceOf('other.csv'), steps: [] } }];
  const queryOn = (steps: Step[], file = 'in.csv') =>
    prepareQuery({ source: sourceOf(file), steps, tables }, (source) => prepareSource(source, idle));

  const steps: Step[] = [];
  let table = await shownBy(await queryOn([]));
  for (let tries = 0; steps.length < 4 && tries < 12; tries++) {
    const step = randomStep(random, table.columns, table.rows.length, steps.length);
    if (!step || step.kind === 'edit') continue;
    const next = await shownBy(await queryOn([...steps, step])).catch((error) =>
      error instanceof ProblemError ? undefined : Promise.reject(error),
    );
    if (!next?.rows.length || !next.columns.some(({ dtype }) => dtype === 'Int64')) continue;
    steps.push(step);
    table = next;
  }

  const column = random.one(table.columns.filter(({ dtype }) => dtype === 'Int64'));
  const [row, at] = [random.below(table.rows.length), table.columns.indexOf(column)];
  const edited = await withCellsSet(await queryOn(steps), [row + 1, column.name, MARK]);
  const about = JSON.stringify(edited);
  const after = await shownBy(await queryOn(edited));
  expect(
    after.notices.map(({ kind }) => kind),
    about,
  ).not.toContain('lost-edits');
  if (edited.at(-1)?.kind === 'edit_records')
    expect(after.rows, about).toEqual(table.rows.with(row, table.rows[row]!.with(at, MARK)));

  // The same steps, now before an edit that was made without them, and on a file in another order.
  const id = random.below(lines.length);
  const own = await withCellsSet(await queryOn([]), [id + 1, 'n', MARK]);
  const plain = await shownBy(await queryOn(steps, 'next.csv')).catch(() => undefined);
  if (!plain) return;
  const moved = await shownBy(await queryOn([...steps, ...own], 'next.csv'));
  const changed = moved.rows.filter((cells, index) => cells.join() !== plain.rows[index]?.join());
  const ids = changed.map((cells) => cells[moved.columns.findIndex(({ name }) => name === 'id')]);
  expect(changed.length, about).toBeLessThanOrEqual(1);
  if (!/"(id|\\"id\\")"|cs\.numeric/.test(JSON.stringify(steps)))
    expect(
      ids.filter((one) => one !== undefined && one !== String(id)),
      about,
    ).toEqual([]);
});
