// The entry of the CLI's child process: the parts of the commands that need Polars.
import { resolve } from 'node:path';
import { runExport, type ExportJob } from '../engine/export/export.ts';
import { collectCells } from '../engine/polars/cells.ts';
import { slice } from '../engine/polars/frame.ts';
import { countRows } from '../engine/polars/run.ts';
import { serve, type Work } from '../engine/protocol/channel.ts';
import type { ExportProgress } from '../engine/protocol/export-options.ts';
import type { Head } from '../engine/protocol/head.ts';
import type { Problem } from '../engine/protocol/problem.ts';
import { counted } from '../engine/protocol/problems/wording.ts';
import type { Recipe, Source } from '../engine/protocol/recipe.ts';
import { prepareSource } from '../engine/source/prepare.ts';
import type { Table } from '../engine/source/table.ts';
import { prepareQuery } from '../engine/view/query.ts';
import { nodeWire } from './node-wire.ts';
import { endQuietlyOnClosedPipe } from './terminal.ts';
import type { Output } from './write-flags.ts';

/** Progress is a line of text. */
export interface Tasks {
  head: {
    ask: { source: Source; rows: number };
    progress: string;
    reply: Pick<Head, 'columns' | 'rows' | 'complete' | 'notices'>;
  };
  count: { ask: { source: Source }; progress: string; reply: { rows: number; notices: Problem[] } };
  export: { ask: { recipe: Recipe; output: Output }; progress: string; reply: Problem[] };
  run: { ask: { script: string; output: Output }; progress: string; reply: Problem[] };
}

const percent = (fraction: number): string => `${Math.floor(fraction * 100)}%`;

const prepare = (source: Source, { signal, report }: Work<string>, prove?: string[]): Promise<Table> =>
  prepareSource(
    source,
    {
      signal,
      report: ({ phase, fraction }) =>
        report(`${phase === 'reading' ? 'Reading' : 'Checking types'} ${percent(fraction)}`),
    },
    prove,
  );

const writing = ({ bytes, rows, fraction }: ExportProgress): string =>
  [
    `Writing ${(bytes / 1e6).toFixed(1)} MB`,
    ...(rows === undefined ? [] : [counted(rows, 'row')]),
    ...(fraction === undefined ? [] : [percent(fraction)]),
  ].join(', ');

const targetOf = ({ path, overwrite = false }: Output): ExportJob['target'] =>
  path === undefined || path === '-' ? null : { path: resolve(path), overwrite };

async function write(from: ExportJob['from'], output: Output, { signal, report }: Work<string>): Promise<Problem[]> {
  const job = { from, target: targetOf(output), options: output.options };
  // Progress would land between the rows on a terminal that shows both.
  const quiet = job.target === null && process.stdout.isTTY;
  if (quiet) report('');
  return (await runExport(job, { signal, report: (progress) => quiet || report(writing(progress)) })).notices;
}

endQuietlyOnClosedPipe();
// The parent decides what an interrupt means; without a parent there is nobody to work for.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

serve<Tasks>(nodeWire(process), {
  async head({ source, rows }, work) {
    const { columns, frame, notices } = await prepare(source, work);
    const cells = await collectCells(slice(frame, 0, rows + 1));
    return { columns, rows: cells.slice(0, rows), complete: cells.length <= rows, notices };
  },
  async count({ source }, work) {
    const { rows, frame, notices } = await prepare(source, work, []);
    return { rows: rows ?? (await countRows(frame)), notices };
  },
  async export({ recipe, output }, work) {
    const notices: Problem[] = [];
    const query = await prepareQuery(recipe, async (source) => {
      const table = await prepare(source, work);
      notices.push(...table.notices);
      return table;
    });
    return [...notices, ...(await write(query, output, work))];
  },
  async run() {
    throw new Error('not built yet');
  },
});
