import type { Cell } from '../../engine/model/column.ts';
import type { Kind } from '../../engine/model/dtype.ts';
import { counted, numeral } from '../../engine/model/problems/wording.ts';
import { END_NOT_READ } from '../cells/place.svelte.ts';
import { lengthOf } from '../cells/selection.ts';
import { copyTable, MOST_CELLS, MOST_CHARACTERS, startCopy } from '../grid/clipboard.ts';
import { messages } from '../notices/messages.svelte.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { plainText } from './cell-text.ts';
import type { OpenSheet } from './open-sheet.svelte.ts';
import { rowsIn, shownIn, visibleCells } from './selected.ts';

/** Copies values without their formats, and leaves out hidden rows and columns. Lines are copied as they stand. */
export async function copySheet(sheet: OpenSheet): Promise<void> {
  const { place, style } = sheet;
  const down = place.runsIn(sheet, 'row');
  const columns = shownIn(place.runsIn(sheet, 'column'), style.columns);
  const [noun, most] = [style.isLines ? 'line' : 'cell', lengthOf(down) * columns.length];
  if (most > MOST_CELLS) return messages.warn(`A copy holds up to ${counted(MOST_CELLS, noun)}, not ${numeral(most)}.`);
  if (place.selectsUnreadRows(sheet)) return messages.warn(END_NOT_READ);
  const rows = shownIn(down, sheet.heights);
  if (rows.length * columns.length === 0) return messages.say('There is nothing to copy.');

  const placesOf = (indexes: number[]) => new Map(indexes.map((index, at) => [index, at]));
  const [rowPlaces, columnPlaces] = [placesOf(rows), placesOf(columns)];
  const table = rows.map(() => columns.map((): Cell => null));
  const kinds = rows.map(() => columns.map((): Kind => 'float'));
  const copied = counted(rows.length * columns.length, noun);
  const replaced = startCopy();
  let characters = 0;
  await tasks.run(`Copying ${copied}`, async (cancelled, report) => {
    for await (const block of rowsIn(sheet, down, AbortSignal.any([cancelled, replaced]))) {
      for (const row of block) {
        const at = rowPlaces.get(row.row) ?? -1;
        for (const cell of visibleCells(row, sheet)) {
          const [across, texts, rowKinds] = [columnPlaces.get(cell[0]), table[at], kinds[at]];
          if (across === undefined || !texts || !rowKinds) continue;
          characters += (texts[across] = plainText(cell, style.outline))?.length ?? 0;
          if (cell[3]?.digits || (typeof cell[2] === 'string' && !cell[3]?.error)) rowKinds[across] = 'text';
        }
        report(at / rows.length);
      }
      if (characters > MOST_CHARACTERS) return;
    }
  });
  if (characters > MOST_CHARACTERS) return messages.warn(`A copy holds up to ${numeral(MOST_CHARACTERS)} characters.`);
  await copyTable(
    style.isLines ? table.map(([line]) => line?.split('\t') ?? []) : table,
    copied,
    style.isLines ? undefined : (row) => kinds[row] ?? [],
  );
}
