// The entry of the CLI's child process: the parts of the commands that need Polars.
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { runExport, type ExportJob } from '../engine/export/export.ts';
import { withinMemory } from '../engine/export/memory.ts';
import { provenFor } from '../engine/export/prove.ts';
import { writeSafely } from '../engine/export/safe-write.ts';
import { collectCells } from '../engine/polars/cells.ts';
import { slice } from '../engine/polars/frame.ts';
import { countRows } from '../engine/polars/run.ts';
import { serve, type Work } from '../engine/protocol/channel.ts';
import type { ExportProgress } from '../engine/protocol/export-options.ts';
import { progressInWords } from '../engine/protocol/export-progress.ts';
import type { Head } from '../engine/protocol/head.ts';
import { ProblemError, type Problem } from '../engine/protocol/problem.ts';
import type { Recipe, Source } from '../engine/protocol/recipe.ts';
import { glanceAt } from '../engine/read/open.ts';
import { prepareSource } from '../engine/source/prepare.ts';
import type { Preparing, Table } from '../engine/source/table.ts';
import { namingStep } from '../engine/view/blame.ts';
import { prepareQuery, type Query } from '../engine/view/query.ts';
import { nodeWire } from './node-wire.ts';
import { endQuietlyOnClosedPipe, print } from './terminal.ts';
import type { Output } from './write-flags.ts';

/** A line of progress, or a warning. Warnings go out at once, since one may explain the error that follows. */
export type News = string | Problem;

export interface Tasks {
  head: { ask: { source: Source; rows: number }; progress: News; reply: Pick<Head, 'columns' | 'rows' | 'complete'> };
  count: { ask: { source: Source }; progress: News; reply: number };
  export: { ask: { recipe: Recipe; output: Output }; progress: News; reply: null };
  run: { ask: { script: string; output: Output }; progress: News; reply: null };
}

const reading = ({ phase, fraction }: Preparing): string =>
  `${phase === 'reading' ? 'Reading' : 'Checking types'} ${Math.floor(fraction * 100)}%`;

async function prepare(source: Source, { signal, report }: Work<News>, prove?: string[]): Promise<Table> {
  const table = await prepareSource(source, { signal, report: (progress) => report(reading(progress)) }, prove);
  table.notices.forEach(report);
  return table;
}

const targetOf = ({ path, overwrite = false }: Output): ExportJob['target'] =>
  path === undefined || path === '-' ? null : { path: resolve(path), overwrite };

async function write(from: ExportJob['from'], output: Output, { signal, report }: Work<News>): Promise<null> {
  const job = { from, target: targetOf(output), options: output.options };
  // Progress would land between the rows on a terminal that shows both.
  const quiet = job.target === null && process.stdout.isTTY;
  if (quiet) report('');
  const started = Date.now();
  const writing = (progress: ExportProgress): string => `Writing ${progressInWords(progress, Date.now() - started)}`;
  const { notices } = await runExport(job, { signal, report: (progress) => quiet || report(writing(progress)) });
  notices.forEach(report);
  return null;
}

async function writePython(query: Query, output: Output): Promise<null> {
  const { printPython } = await import('../engine/language/python/print.ts');
  const script = await printPython(query);
  const target = targetOf(output);
  await (target ? writeSafely(target, (draft) => writeFile(draft, script)) : print(script));
  return null;
}

/** Spares an export the checking of columns that it passes on as text. */
async function columnsToProve(recipe: Recipe, output: Output): Promise<string[] | undefined> {
  const head = await glanceAt(recipe.source, async ({ format, book }) =>
    format === 'csv' && !output.python ? (await book?.heads([0], 1, recipe.source.options))?.[0] : undefined,
  );
  const names = head?.columns.map(({ name }) => name);
  return names && provenFor(recipe, names, output.options, targetOf(output)?.path ?? null);
}

endQuietlyOnClosedPipe();
// The parent decides what an interrupt means; without a parent there is nobody to work for.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

serve<Tasks>(nodeWire(process), {
  async head({ source, rows }, work) {
    const { columns, frame } = await prepare(source, work);
    const cells = await collectCells(slice(frame, 0, rows + 1));
    return { columns, rows: cells.slice(0, rows), complete: cells.length <= rows };
  },
  async count({ source }, work) {
    const { rows, frame } = await prepare(source, work, []);
    return rows ?? countRows(frame);
  },
  async export({ recipe, output }, work) {
    const prove = await columnsToProve(recipe, output);
    const query = await prepareQuery(recipe, (source) =>
      prepare(source, work, source === recipe.source ? prove : undefined),
    );
    return output.python ? writePython(query, output) : namingStep(query, write(query, output, work));
  },
  async run({ script, output }, work) {
    const { runScript } = await import('../engine/language/script.ts');
    const { frame, notices, blame } = await withinMemory(undefined, () =>
      runScript(script, { print: (text) => void print(text) }),
    ).finally(() => print(''));
    notices.forEach(work.report);
    if (frame) return write(frame, output, work).catch(async (error: unknown) => Promise.reject(await blame(error)));
    if (targetOf(output) === null) return null;
    throw new ProblemError({
      kind: 'bad-option',
      option: '-o',
      reason: 'needs a script whose last expression is a frame',
    });
  },
});
