import type { Handle, Recipe } from '../../../engine/model/recipe.ts';
import { titleOf } from '../../../engine/steps/kinds/index.ts';
import { isNumberedEdit } from '../../../engine/model/numbered-edits.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { rowOrderOf } from '../../tabs/step-edits.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';

/** What decides which row has which number at a step. */
const numberingAt = ({ source, steps }: Recipe<Handle>, index: number): string =>
  JSON.stringify(source.options) + rowOrderOf(steps.slice(0, index));

/** Warns when a change before a step that edits by row number may have put other rows under its numbers. */
export function warnOfMovedRows(sheet: Sheet): void {
  const first = new WeakMap<object, string>();
  let warned: unknown;
  $effect(() => {
    const { whole } = sheet;
    const moved = whole.steps.filter((step, index) => {
      if (!isNumberedEdit(step)) return false;
      if (!first.has(step)) first.set(step, numberingAt(whole, index));
      return first.get(step) !== numberingAt(whole, index);
    });
    if (moved[0] && moved[0] !== warned) {
      messages.warn(
        `“${titleOf(moved[0])}” goes by row number, and what comes before it has changed. Check that it edits the right rows.`,
      );
    }
    warned = moved[0];
  });
}
