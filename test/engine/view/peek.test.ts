import { expect, onTestFinished, test } from 'vitest';
import { connect, serve } from '../../../engine/model/channel.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { JOBS } from '../../../engine/jobs.ts';
import { openSession } from '../../../engine/session.ts';
import { Grants } from '../../../main/grants.ts';
import { adding, python, where } from '../export/exporting.ts';
import { scratch } from '../../scratch.ts';
import { wirePair } from '../model/wires.ts';
import ExcelJS from 'exceljs';
import { idle } from '../../idle.ts';

async function engineOn(name: string, content: string | Uint8Array) {
  const grants = new Grants(() => {});
  /** For each peek, how many steps its job was left to run. */
  const stepsRun: number[] = [];
  const hooks = { beforePeek: async () => {} };
  const { near, far } = wirePair();
  serve(far, {
    locate: ({ files }) => Promise.all(files.map((file) => grants.locate(file))),
    async job({ name, ask }, work) {
      if (name === 'peek') {
        stepsRun.push(ask.query.recipe.steps.slice(ask.query.known?.steps).filter(({ off }) => !off).length);
        await hooks.beforePeek();
      }
      return JOBS[name](ask, work);
    },
  });
  const { handlers, end } = openSession(connect(near));
  onTestFinished(() => (grants.releaseAll(), end()));
  const source = { files: [await grants.allowReading(scratch({ [name]: content }).path(name))], options: {} };
  const peek = (steps: Step[], report = idle.report) =>
    handlers.peek({ recipe: { source, steps }, rows: 2, count: true }, { ...idle, report });
  return { handlers, source, peek, stepsRun, hooks };
}

const NUMBERS = `n\n${Array.from({ length: 3000 }, (_, n) => `${n}\n`).join('')}`;

test('a peek gives the first rows before the count, and starts from an open view', async () => {
  const { handlers, source, peek, stepsRun, hooks } = await engineOn('in.csv', NUMBERS);
  const start = [where('n >= 1000'), adding('twice', 'n * 2')];
  const steps = [...start, { ...where('n < 0'), off: true }, where('twice % 4 == 2')];
  const rows = [
    ['1001', '2002'],
    ['1003', '2006'],
  ];
  const early: unknown[] = [];
  expect(await peek(steps, (first) => early.push([first.rows, first.count]))).toMatchObject({ rows, count: 1000 });
  expect(early).toEqual([[rows, undefined]]);

  await handlers.view({ view: 1, recipe: { source, steps: start } }, idle);
  expect(await peek(steps)).toMatchObject({ rows, count: 1000 });
  expect(await peek([where('n >= 2999'), start[1]!])).toMatchObject({ count: 1 });
  await expect(peek([...steps, where('nothing > 1')])).rejects.toMatchObject({ problem: { step: 4 } });
  expect(stepsRun).toEqual([3, 1, 2, 2]);

  hooks.beforePeek = async () => void (await handlers.close({ view: 1 }, idle));
  expect(await peek(steps)).toMatchObject({ rows, count: 1000 });
});

test('a column keeps its Excel format for as long as it keeps its values', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('One');
  sheet.addRows([
    ['share', 'rate'],
    [0.25, 0.5],
    [0.75, 0.1],
  ]);
  for (const column of [1, 2]) sheet.getColumn(column).numFmt = '0%';
  const { peek } = await engineOn('in.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
  const formatsAfter = async (...steps: Step[]) => (await peek(steps)).columns.map(({ format }) => format);
  expect(
    await formatsAfter(
      { kind: 'rename', names: [{ from: 'share', to: 'part' }] },
      python('df.with_columns(pl.col("rate") * 100)'),
    ),
  ).toEqual(['0%', undefined]);
  expect(await formatsAfter(python('df.group_by("share").agg(rate=pl.len())'))).toEqual(['0%', undefined]);
  expect(await formatsAfter(python('df.fill_null(0)'))).toEqual(['0%', '0%']);
});
