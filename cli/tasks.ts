// The entry of the CLI's child process: the parts of the commands that need Polars. Each loads only what it uses.
import { slice } from '../engine/polars/frame.ts';
import { countRows } from '../engine/polars/run.ts';
import type { Table } from '../engine/formats/table.ts';
import { serve, type Work } from '../engine/model/channel.ts';
import type { Head } from '../engine/model/head.ts';
import type { Peek, Peeked } from '../engine/model/peek.ts';
import type { Profile } from '../engine/model/profile.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { useParentKeyring } from '../engine/store/remote/keyring.ts';
import { nodeWire } from '../engine/store/node-wire.ts';
import { loneFile, loneServer } from '../engine/formats/listing/files.ts';
import { prepare, type ReadReport } from './read-task.ts';
import { endQuietlyOnClosedPipe } from './terminal.ts';
import type { Output } from './write-flags.ts';
import type { ScriptRun } from './write-tasks.ts';

export interface Tasks {
  head: {
    ask: { source: Source; rows: number };
    progress: ReadReport;
    reply: Pick<Head, 'columns' | 'rows' | 'complete'>;
  };
  count: { ask: { source: Source }; progress: ReadReport; reply: number };
  peek: { ask: Peek & { recipe: Recipe }; progress: ReadReport; reply: Peeked };
  describe: { ask: { recipe: Recipe }; progress: ReadReport; reply: Profile[] };
  export: { ask: { recipe: Recipe; output: Output }; progress: ReadReport; reply: null };
  run: { ask: ScriptRun; progress: ReadReport; reply: null };
}

endQuietlyOnClosedPipe();
// The parent decides what an interrupt means; without a parent there is nobody to work for.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

const isOneUrl = (source: Source): boolean =>
  source.files.length === 1 && source.files.every(isUrl) && !loneServer(source);

/** A table with at least the first rows. Its types need be proven only on those. */
async function prepareStart(source: Source, rows: number, work: Work<ReadReport>): Promise<Table> {
  const { files, options } = source;
  if (loneServer(source) ?? (await loneFile(source)))
    return prepare({ ...source, options: { ...options, n_rows: Math.min(rows, options.n_rows ?? rows) } }, work);
  const start = isOneUrl(source)
    ? await (await import('../engine/formats/remote/prepare.ts')).prepareRemoteStart(source, rows, work.signal)
    : files.some(isUrl)
      ? undefined
      : await (
          await import('../engine/formats/prepare-first-files.ts')
        ).prepareFirstFiles(source, rows, { ...work, report() {} });
  start?.notices.forEach(work.report);
  return start ?? prepare(source, work);
}

useParentKeyring(nodeWire(process));
serve<Tasks>(nodeWire(process), {
  async head({ source, rows }, work) {
    const { columns, frame } = await prepareStart(source, rows + 1, work);
    const { collectCells } = await import('../engine/polars/cells.ts');
    const cells = await collectCells(slice(frame, 0, rows + 1));
    return { columns, rows: cells.slice(0, rows), complete: cells.length <= rows };
  },
  async count({ source }, work) {
    const stated = isOneUrl(source)
      ? await (await import('../engine/formats/remote/count.ts')).countByFooters(source, work.signal)
      : undefined;
    if (stated !== undefined) return stated;
    const { rows, frame } = await prepare(source, work, []);
    return rows ?? countRows(frame);
  },
  peek: async ({ recipe, ...ask }, work) => (await import('./peek-task.ts')).peekInto(recipe, ask, work),
  describe: async ({ recipe }, work) => (await import('./describe-task.ts')).describeRecipe(recipe, work),
  export: async ({ recipe, output }, work) => (await import('./write-tasks.ts')).writeRecipe(recipe, output, work),
  run: async (run, work) => (await import('./write-tasks.ts')).writeScript(run, work),
});
