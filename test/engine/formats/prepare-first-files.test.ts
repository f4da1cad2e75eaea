import { expect, test } from 'vitest';
import { prepareFirstFiles } from '../../../engine/formats/prepare-first-files.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { scratch } from '../../scratch.ts';
import { idle } from '../../idle.ts';

async function start(contentOf: (nth: number) => string, rows: number, options = {}) {
  const { folder } = scratch(Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`${at}.csv`, contentOf(at)])));
  const table = await prepareFirstFiles({ files: [folder], options }, rows, idle);
  return (await collectCells(table.frame)).slice(0, rows).flat();
}

test('the first rows of a folder do not depend on its last files', async () => {
  const unreadable = '%PDF-1.7';
  expect(await start((nth) => (nth < 10 ? `id\n${nth}\n` : unreadable), 3)).toEqual(['0', '1', '2']);
});

test('more files are read where the first are empty, too short, or lack a column that is asked for', async () => {
  expect(await start((nth) => (nth < 15 ? '' : `id\n${nth}\n`), 2)).toEqual(['15', '16']);
  expect(await start((nth) => `id\n${nth}\n`, 100)).toHaveLength(60);
  const late = await start((nth) => (nth < 50 ? 'id\n1\n' : 'id,late\n1,2\n'), 1, { columns: ['late'] });
  expect(late).toEqual([null]);
});
