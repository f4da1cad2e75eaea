import type { Cell } from '../../engine/model/column.ts';
import { counted, numeral } from '../../engine/model/problems/wording.ts';
import { copiedText } from '../../engine/model/shown-text.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { messages } from '../notices/messages.svelte.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import type { Rows } from '../view/rows.ts';
import { copyTable, MOST_CELLS, MOST_CHARACTERS, startCopy } from './clipboard.ts';
import { END_NOT_READ, type GridPosition } from '../cells/place.svelte.ts';
import { inRuns, lengthOf, type IndexSpan } from '../cells/selection.ts';

const CELLS_AT_ONCE = 12_000;

function offerExport(reason: string): void {
  const { tab, sheet } = workspace;
  const run = () =>
    tab && sheet && openDialog(import('../export/ExportDialog.svelte'), { tab, sheet, selectedOnly: true });
  messages.warn(reason, { label: 'Export the Rows…', run });
}

async function* rowsOf(
  rows: Rows,
  place: GridPosition,
  down: IndexSpan[],
  across: IndexSpan[],
  signal: AbortSignal,
): AsyncGenerator<Cell[][]> {
  const firstColumn = across[0]?.first ?? 0;
  const columnCount = Math.max(...across.map(({ first, count }) => first + count)) - firstColumn;
  const atOnce = Math.ceil(CELLS_AT_ONCE / columnCount);
  for (const run of down) {
    for (let first = run.first; first < run.first + run.count; first += atOnce) {
      const count = Math.min(atOnce, run.first + run.count - first);
      const read = await rows.read({ first, count, firstColumn, columnCount }, signal);
      yield read.map((row, below) =>
        row.flatMap((cell, at) => {
          const typed = place.typedAt?.(first + below, firstColumn + at);
          const column = rows.columns[firstColumn + at];
          if (!column || !inRuns(across, firstColumn + at)) return [];
          return [typed === undefined ? cell && copiedText(cell, column) : typed];
        }),
      );
    }
  }
}

/** Copies values without the decimal places or the format that they are shown with. */
export async function copySelection(rows: Rows, place: GridPosition, withHeaders: boolean): Promise<void> {
  const [down, across] = [place.runsIn(rows, 'row'), place.runsIn(rows, 'column')];
  const columns = rows.columns.filter((_, index) => inRuns(across, index));
  const cells = lengthOf(down) * columns.length;
  if (cells === 0 && !(withHeaders && columns.length > 0)) return messages.say('There is nothing to copy.');
  if (cells > MOST_CELLS) return offerExport(`A copy holds up to ${numeral(MOST_CELLS)} cells, not ${numeral(cells)}.`);
  if (place.selectsUnreadRows(rows)) return messages.warn(END_NOT_READ);

  const replaced = startCopy();
  const table: Cell[][] = withHeaders ? [columns.map(({ name }) => name)] : [];
  let characters = 0;
  await tasks.run(`Copying ${counted(cells, 'cell')}`, async (cancelled, report) => {
    for await (const read of rowsOf(rows, place, down, across, AbortSignal.any([cancelled, replaced]))) {
      table.push(...read);
      for (const row of read) for (const cell of row) characters += cell?.length ?? 0;
      if (characters > MOST_CHARACTERS) return;
      report(Math.min(1, table.length / lengthOf(down)));
    }
  });
  if (characters > MOST_CHARACTERS) return offerExport(`A copy holds up to ${numeral(MOST_CHARACTERS)} characters.`);

  const kinds = columns.map(({ kind }) => kind);
  const what = cells === 0 ? 'the header' : counted(cells, 'cell');
  await copyTable(table, what, (row) => (withHeaders && row === 0 ? [] : kinds));
}
