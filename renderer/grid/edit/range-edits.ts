// Edits of many cells at once: clearing, filling down and pasting. Each is one change to undo.
import type { Cell, Column } from '../../../engine/model/column.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import { counted, numeral } from '../../../engine/model/problems/wording.ts';
import { typedValue } from '../../../engine/steps/parts/typed-value.ts';
import { inQuotes } from '../../../engine/steps/parts/words.ts';
import { askEngine } from '../../link/engine.ts';
import { messages, type MessageAction } from '../../notices/messages.svelte.ts';
import { tasks } from '../../notices/tasks.svelte.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import type { Block, Rows } from '../../view/rows.ts';
import { blocksOf, cellsIn } from '../blocks.ts';
import {
  applyEdits,
  changeRows,
  engineAccepts,
  MOST_AT_ONCE,
  needsEngine,
  obstacleToEditingSelection,
  type CellEdit,
} from './apply-edits.ts';
import { newRowIds } from './row-edits.ts';
import { withEdits } from '../../tabs/with-edits.ts';
import { withInserted } from '../../tabs/with-rows.ts';

/** The selected cells, unless a message has said why they cannot be edited. */
function selectedBlocks(sheet: Sheet, rows: Rows, done: string, instead: string): Block[] {
  const obstacle = obstacleToEditingSelection(sheet, rows);
  const blocks = rows.count > 0 ? blocksOf(sheet.place.rangesIn(rows)) : [];
  if (obstacle) messages.say(obstacle);
  else if (cellsIn(blocks) <= MOST_AT_ONCE) return blocks;
  else messages.warn(`Up to ${numeral(MOST_AT_ONCE)} cells can be ${done} at once. For more, use ${instead}.`);
  return [];
}

/** Edits of a block's cells, except those that are known to hold their value already. */
function editsOf(
  { place }: Sheet,
  rows: Rows,
  block: Block,
  valueAt: (down: number, across: number) => Cell,
): CellEdit[] {
  const { first, count, firstColumn, columnCount } = block;
  return Array.from({ length: count }, (_, down) =>
    rows.columns.slice(firstColumn, firstColumn + columnCount).flatMap((column, across) => {
      const [row, value] = [first + down, valueAt(down, across)];
      const now = row < rows.count ? place.cellAt(rows, row, firstColumn + across) : null;
      return now === value ? [] : { row, column, value };
    }),
  ).flat();
}

/** Sets the selected cells to null. */
export function clearCells(sheet: Sheet, rows: Rows): void {
  const blocks = selectedBlocks(sheet, rows, 'cleared', 'a formula or a filter');
  const edits = blocks.flatMap((block) => editsOf(sheet, rows, block, () => null));
  if (edits.length > 0) applyEdits(sheet, rows, edits);
}

/** Copies the top row of the selection into the rest. A single row takes the one above it. */
export async function fillDown(sheet: Sheet, rows: Rows): Promise<void> {
  const edits: CellEdit[] = [];
  for (const block of selectedBlocks(sheet, rows, 'filled', 'Fill Blanks or a formula')) {
    const top = block.count > 1 ? block.first : block.first - 1;
    if (top < 0) return messages.say('Select the cell to copy, with the cells below it.');
    const typed = Array.from({ length: block.columnCount }, (_, at) =>
      sheet.place.typedAt?.(top, block.firstColumn + at),
    );
    const [read = []] = await rows.read({ ...block, first: top, count: 1 });
    const below = { ...block, first: top + 1, count: Math.max(1, block.count - 1) };
    edits.push(...editsOf(sheet, rows, below, (_, at) => (typed[at] === undefined ? (read[at] ?? null) : typed[at])));
  }
  if (edits.length > 0) applyEdits(sheet, rows, edits);
}

/** The pasted cells start at the selection's corner, and repeat where they fit into it a whole number of times. */
function targetOf({ place }: Sheet, rows: Rows, height: number, width: number): Block {
  const [{ first = 0, count = 0, firstColumn = 0, columnCount = 0 } = {}] = blocksOf(place.rangesIn(rows).slice(-1));
  const span = (selected: number, pasted: number) => (selected > 0 && selected % pasted === 0 ? selected : pasted);
  return { first, count: span(count, height), firstColumn, columnCount: span(columnCount, width) };
}

/** The values of the texts, or the reason why one does not fit its column. */
function valuesOf(texts: string[][], columns: Column[]): Cell[][] | string {
  const width = texts[0]?.length ?? 1;
  const values = texts.map((): Cell[] => []);
  for (const [down, row] of texts.entries()) {
    for (const [across, column] of columns.entries()) {
      const text = row[across % width] ?? '';
      const typed = text === '' ? { value: null } : typedValue(text, column);
      if ('misfit' in typed)
        return `${inQuotes(text)} in pasted row ${numeral(down + 1)} does not fit: ${column.name} ${typed.misfit}`;
      values[down]?.push(typed.value);
    }
  }
  return values;
}

async function refusedByEngine(sheet: Sheet, edits: CellEdit[], signal: AbortSignal): Promise<string | undefined> {
  const distinct = new Map(edits.filter(needsEngine).map((edit) => [`${edit.column.name}:${edit.value}`, edit]));
  for (const edit of distinct.values())
    if (!(await engineAccepts(sheet, edit, signal)))
      return `${inQuotes(edit.value ?? '')} does not fit ${edit.column.name}`;
  return undefined;
}

/** The rows below the last are inserted, in the same change. */
function pasteBeyond(sheet: Sheet, edits: CellEdit[], added: number): void {
  const { recipe } = sheet;
  const steps = withInserted(recipe.steps, newRowIds(added));
  const cells = edits.map(({ row, column, value }) => ({ row, column: column.name, value }));
  changeRows(sheet, async (signal) => {
    const found = await askEngine('identify', { recipe: { ...recipe, steps }, cells }, { signal });
    if (sheet.steps !== recipe.steps)
      throw new ProblemError({ kind: 'incomplete-step', advice: 'The steps have changed.' });
    return withEdits(steps, steps, found);
  });
}

/** All of the `texts` are pasted, or none. Their rows are equally long. `instead` is offered with a refusal. */
export async function pasteOver(sheet: Sheet, rows: Rows, texts: string[][], instead?: MessageAction): Promise<void> {
  const refuse = (reason: string) => messages.warn(`Nothing was pasted. ${reason.replace(/\.?$/, '.')}`, instead);
  const obstacle = obstacleToEditingSelection(sheet, rows);
  if (obstacle) return refuse(obstacle);
  const block = targetOf(sheet, rows, texts.length, texts[0]?.length ?? 1);
  const { first, count, firstColumn, columnCount } = block;
  const [columns, added] = [rows.columns.slice(firstColumn, firstColumn + columnCount), first + count - rows.count];
  if (cellsIn([block]) > MOST_AT_ONCE) return refuse(`Up to ${numeral(MOST_AT_ONCE)} cells can be pasted over a table`);
  if (columns.length < columnCount)
    return refuse(
      `The cells need ${counted(columnCount, 'column')}, and from here the table has ${numeral(columns.length)}`,
    );
  if (added > 0 && (!rows.complete || sheet.outOfDate || sheet.pendingEdits))
    return refuse('Rows can be added at the end once the table is complete');
  const values = valuesOf(texts, columns);
  if (typeof values === 'string') return refuse(values);
  const edits = editsOf(sheet, rows, block, (down, across) => values[down % values.length]?.[across] ?? null);
  const refused =
    edits.some(needsEngine) &&
    (await tasks.run('Checking the values', (signal) => refusedByEngine(sheet, edits, signal)));
  if (refused) return refuse(refused);

  if (added > 0) pasteBeyond(sheet, edits, added);
  else if (edits.length > 0) applyEdits(sheet, rows, edits);
  const reach = { row: first + count - 1, column: firstColumn + columnCount - 1 };
  sheet.place.select({ anchor: { row: first, column: firstColumn }, reach });
  const more = added > 0 ? `, adding ${counted(added, 'row')}` : '';
  if (count * columnCount > 1) messages.say(`Pasted ${counted(count * columnCount, 'cell')} over the table${more}.`);
}
