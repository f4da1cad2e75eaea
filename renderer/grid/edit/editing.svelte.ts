import { flushSync } from 'svelte';
import type { Cell, Column } from '../../../engine/model/column.ts';
import { explain, problemOf } from '../../../engine/model/problem.ts';
import { durationText } from '../../../engine/model/shown-text.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { rowOrderOf } from '../../tabs/step-edits.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import { mayBeCut } from '../../view/fetch-cells.ts';
import type { Rows } from '../../view/rows.ts';
import { rangeAt } from '../../cells/selection.ts';
import { applyEdits, engineAccepts, needsEngine, obstacleToEditing } from './apply-edits.ts';
import { typedValue } from '../../../engine/steps/parts/typed-value.ts';
import { familyOf } from '../../../engine/model/dtype.ts';
import { typeInWords } from '../../../engine/model/problems/terms.ts';

const QUOTED_LENGTH = 40;

/** A cell as it stands in the editor, which holds no carriage returns. */
const asTyped = (cell: Cell, column: Column): string =>
  (column.kind === 'duration' && cell ? durationText(cell, column) : (cell ?? '')).replace(/\r\n?/g, '\n');

/** One cell, from the opening of its editor until its edit is a step. */
export class Editing {
  text = $state('');
  misfit = $state<string>();
  checking = $state(false);
  readonly #controller = new AbortController();
  readonly #rowOrder: string;

  /**
   * `row` is one of `rows`, from which an edit made just before may move it.
   * `before` is undefined where the old value is not at hand. `overwriting` was begun by typing over the cell.
   */
  constructor(
    readonly sheet: Sheet,
    readonly rows: Rows,
    readonly row: number,
    readonly name: string,
    readonly before: Cell | undefined,
    readonly overwriting: boolean,
  ) {
    this.#rowOrder = rowOrderOf(sheet.steps);
  }

  /** The cell's column, or -1 if other steps have taken the cell away. */
  get index(): number {
    if (rowOrderOf(this.sheet.steps) !== this.#rowOrder) return -1;
    return this.sheet.rows?.columns.findIndex(({ name }) => name === this.name) ?? -1;
  }

  /** Calls `done` once the edit is made, or there is none to make; otherwise `misfit` says why not. */
  commit(done: () => void): void {
    const { sheet, row, before } = this;
    const column = sheet.rows?.columns[this.index];
    if (!column || this.checking) return;
    const finish = (): void => (this.close(), done());
    if (before !== undefined && this.text === asTyped(before, column)) return finish();
    const typed = typedValue(before?.includes('\r\n') ? this.text.replaceAll('\n', '\r\n') : this.text, column);
    if ('misfit' in typed) return this.#refuse(typed.misfit, typed.isAmbiguous);
    if (typed.value === before) return finish();

    const edit = { row, column, value: typed.value };
    const apply = (): void => {
      this.misfit = obstacleToEditing(sheet);
      if (this.misfit) return;
      applyEdits(sheet, this.rows, [edit]);
      finish();
    };
    if (!needsEngine(edit)) return apply();
    this.checking = true;
    engineAccepts(sheet, edit, this.#controller.signal)
      .then((fits) =>
        fits
          ? apply()
          : this.#refuse(
              familyOf(column.dtype) === 'Enum' ? 'holds a fixed set of choices' : `holds ${typeInWords(column.dtype)}`,
            ),
      )
      .catch((error: unknown) => (this.misfit = explain(problemOf(error))))
      .finally(() => (this.checking = false));
  }

  close(): void {
    this.#controller.abort();
    if (current === this) current = this.sheet.typing = undefined;
  }

  #refuse(reason: string, isAmbiguous = false): void {
    const typed = this.text.length > QUOTED_LENGTH ? `${this.text.slice(0, QUOTED_LENGTH)}…` : this.text;
    this.misfit = isAmbiguous
      ? `“${typed}” can be read in two ways: ${this.name} ${reason}.`
      : `“${typed}” does not fit: ${this.name} ${reason}. To keep it, change the column’s type first.`;
  }
}

let current = $state.raw<Editing>();

export const editingOf = (sheet: Sheet): Editing | undefined => (current?.sheet === sheet ? current : undefined);

/** Opens the editor on the cursor. When `overwriting`, it is empty and has the focus in time for the key that was hit. */
export async function editCell(sheet: Sheet, overwriting = false): Promise<void> {
  const { rows, place, cursorColumn: column } = sheet;
  if (!rows || !column || rows.count === 0) return;
  const obstacle = obstacleToEditing(sheet);
  if (obstacle) return messages.say(obstacle);
  if (column.kind === 'nested')
    return messages.say('A list or a group of fields is changed with a formula. Delete clears it.');
  const position = place.cursorIn(rows);
  place.select(rangeAt(position), position);
  const { range } = place;

  let before = place.cellAt(rows, position.row, position.column);
  if (before && mayBeCut(before) && place.typedAt?.(position.row, position.column) === undefined) before = undefined;
  if (before === undefined && !overwriting) {
    before =
      (await rows.read({ first: position.row, count: 1, firstColumn: position.column, columnCount: 1 }))[0]?.[0] ??
      null;
    if (place.range !== range) return;
  }
  current?.close();
  current = new Editing(sheet, rows, position.row, column.name, before, overwriting);
  if (!overwriting) current.text = asTyped(before ?? null, column);
  flushSync();
}

/** Opens the editor as it was before a restart, once its row is there. */
export function resumeTyping(sheet: Sheet): void {
  const { rows, place, typing, outOfDate } = sheet;
  if (!typing || !rows || outOfDate || editingOf(sheet) || (typing.row >= rows.count && !rows.complete)) return;
  const position = { row: typing.row, column: rows.columns.findIndex(({ name }) => name === typing.column) };
  if (position.row >= rows.count || position.column < 0) return sheet.dropTyping('that cell is gone');
  place.select(rangeAt(position), { ...position, centred: true });
  current?.close();
  current = new Editing(sheet, rows, position.row, typing.column, typing.text === '' ? null : undefined, false);
  current.text = typing.text;
}
