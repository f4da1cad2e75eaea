// Serves the Sheet view of a sheet that its head did not hold whole.
import type { StoredBlocks, StoredSheet } from '../formats/sheet-view/stored.ts';
import type { Caller, Handlers } from '../model/channel.ts';
import type { EngineCalls, ViewId } from '../model/engine-calls.ts';
import type { HostCalls } from '../model/host-calls.ts';
import { ProblemError } from '../model/problem.ts';
import type { Handle } from '../model/recipe.ts';
import type { SheetProgress } from '../model/sheet-view.ts';
import { scratchFolder } from '../store/cache.ts';
import { fileName } from '../store/remote/address.ts';
import type { RunJob } from './jobs.ts';

interface OpenSheet {
  files: Handle[];
  life: AbortController;
  /** Settles once the job has ended, with the folder that it wrote to. */
  folder?: Promise<{ remove(): Promise<void> }>;
  blocks?: StoredBlocks;
}

export interface SheetViews {
  handlers: Pick<Handlers<EngineCalls>, 'sheetView' | 'sheetRows' | 'closeSheet'>;
  end(): Promise<unknown>;
}

/** The rows are kept in scratch space and not in the cache, so nothing of an encrypted workbook outlives its tab. */
export function sheetViews(host: Caller<HostCalls>, runJob: RunJob): SheetViews {
  const sheets = new Map<ViewId, OpenSheet>();

  async function close(view: ViewId): Promise<null> {
    const sheet = sheets.get(view);
    sheets.delete(view);
    sheet?.life.abort();
    await sheet?.folder?.then(
      (folder) => folder.remove(),
      () => {},
    );
    return null;
  }

  const handlers: SheetViews['handlers'] = {
    async sheetView({ view, source }, work) {
      if (sheets.has(view)) throw new ProblemError({ kind: 'refused-message', detail: 'that view is open already' });
      const sheet: OpenSheet = { files: source.files, life: new AbortController() };
      sheets.set(view, sheet);
      work.signal.addEventListener('abort', () => void close(view));
      const [located, { StoredBlocks }] = await Promise.all([
        host('locate', { files: source.files }),
        import('../formats/sheet-view/stored.ts'),
      ]);
      const files = located.map(({ path }) => path);
      const blocks = (sheet.blocks = new StoredBlocks(fileName(files[0] ?? '')));
      // The page must not see paths, so only these fields go to it.
      const take = (stored: StoredSheet): SheetProgress => {
        blocks.add(stored);
        const { rows, columns, heights, fraction, outline } = stored;
        return { rows, columns, heights, fraction, outline };
      };
      const { signal } = sheet.life;
      if (signal.aborted) throw new ProblemError({ kind: 'cancelled' });
      const folder = scratchFolder();
      const report = (stored: StoredSheet): void => work.report(take(stored));
      const job = folder.then(({ path }) =>
        runJob('storeSheet', { source: { ...source, files }, folder: path }, { signal, report }),
      );
      sheet.folder = Promise.allSettled([job]).then(() => folder);
      sheet.folder.catch(() => {});
      return take(await job);
    },
    async sheetRows({ view, row }) {
      const sheet = sheets.get(view);
      if (!sheet?.blocks) throw new ProblemError({ kind: 'cancelled' });
      // Lines are read from the file itself, which must be as it was.
      await host('locate', { files: sheet.files });
      return sheet.blocks.blockAt(row);
    },
    closeSheet: ({ view }) => close(view),
  };
  return { handlers, end: () => Promise.all([...sheets.keys()].map(close)) };
}
