import type { Cell } from '../../engine/protocol/column.ts';
import { counted, numeral } from '../../engine/protocol/problems/wording.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { Rows } from '../view/rows.ts';
import type { Place } from './place.svelte.ts';
import { inRuns, lengthOf } from './selection.ts';
import { tsvOf } from './tsv.ts';

const MOST_CELLS = 1_000_000;
const QUICK_CELLS = 20_000;

let copying: AbortController | undefined;

export async function copySelection(rows: Rows, place: Place, withHeaders: boolean): Promise<void> {
  const [down, across] = [place.runsIn(rows, 'row'), place.runsIn(rows, 'column')];
  const cells = lengthOf(down) * lengthOf(across);
  if (cells === 0 && !(withHeaders && rows.columns.length > 0)) return messages.say('There is nothing to copy.');
  if (cells > MOST_CELLS) {
    return messages.warn(
      `A copy holds up to ${numeral(MOST_CELLS)} cells, not ${numeral(cells)}. Export the rows instead.`,
    );
  }
  copying?.abort();
  const life = (copying = new AbortController());
  if (cells > QUICK_CELLS)
    messages.say(`Copying ${counted(cells, 'cell')}…`, { label: 'Cancel', run: () => life.abort() });

  const firstColumn = across[0]?.first ?? 0;
  const columnCount = Math.max(...across.map(({ first, count }) => first + count)) - firstColumn;
  const table: Cell[][] = withHeaders
    ? [rows.columns.filter((_, index) => inRuns(across, index)).map(({ name }) => name)]
    : [];
  for (const run of down) {
    for (const row of await rows.read({ ...run, firstColumn, columnCount }, life.signal)) {
      table.push(row.filter((_, index) => inRuns(across, firstColumn + index)));
    }
  }
  await askMain('copy', { text: tsvOf(table) });

  const copied = `Copied ${cells === 0 ? 'the header' : counted(cells, 'cell')}.`;
  if (table.some((row) => row.some((cell) => cell?.startsWith('=')))) {
    messages.warn(`${copied} A spreadsheet will run those that start with “=” as formulas.`);
  } else messages.say(copied);
}
