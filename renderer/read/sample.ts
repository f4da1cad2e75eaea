import type { Head } from '../../engine/model/head.ts';
import { ProblemError } from '../../engine/model/problem.ts';
import type { Handle, Source } from '../../engine/model/recipe.ts';
import { askMain } from '../link/main.ts';
import { View } from '../view/view.svelte.ts';

export const SAMPLE_ROWS = 50;
const SAMPLE_COLUMNS = 48;

async function headFromEngine(source: Source<Handle>, signal: AbortSignal): Promise<Head> {
  const wanted = { first: 0, count: SAMPLE_ROWS, firstColumn: 0, columnCount: SAMPLE_COLUMNS };
  let view: View | undefined;
  try {
    const shown = await new Promise<View>((ready, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason));
      view = new View({ source, steps: [] }, () => wanted, {
        ready,
        failed: (problem) => reject(new ProblemError(problem)),
      });
    });
    const { columns, count, notices } = shown;
    const rows = Array.from({ length: Math.min(count, SAMPLE_ROWS) }, (_, row) =>
      columns.slice(0, SAMPLE_COLUMNS).map((_, column) => shown.peek(row, column) ?? null),
    );
    return { columns, rows, complete: false, notices, detected: {}, skipped: [] };
  } finally {
    view?.close();
  }
}

/** The first rows under a source's options. Only the engine can read those of Parquet, Arrow or many files. */
export const sampleOf = async (source: Source<Handle>, signal: AbortSignal): Promise<Head> =>
  (await askMain('head', { source }, { signal })) ?? headFromEngine(source, signal);
