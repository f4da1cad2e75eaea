import { isCellEdit } from '../../../engine/model/cell-edit.ts';
import type { Handle, Recipe } from '../../../engine/model/recipe.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { rowOrderOf } from '../../steps/edits.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';

/** What decides which row has which number at a step. */
const numberingAt = ({ source, steps }: Recipe<Handle>, index: number): string =>
  JSON.stringify(source.options) + rowOrderOf(steps.slice(0, index));

/** Warns when a change before a step of edits may have put other rows under its numbers. */
export function watchForDrift(sheet: Sheet): void {
  const first = new WeakMap<object, string>();
  let warned: unknown;
  $effect(() => {
    const { whole } = sheet;
    const adrift = whole.steps.filter((step, index) => {
      if (step.off || !isCellEdit(step)) return false;
      if (!first.has(step)) first.set(step, numberingAt(whole, index));
      return first.get(step) !== numberingAt(whole, index);
    });
    const title = adrift[0]?.title ?? 'Edit cells';
    if (adrift[0] && adrift[0] !== warned) {
      messages.warn(
        `“${title}” goes by row number, and what comes before it has changed. Check that it edits the right rows.`,
      );
    }
    warned = adrift[0];
  });
}
