// A step that edits by row number is switched off once other records may have its numbers.
import { isNumberedEdit } from '../../engine/model/numbered-edits.ts';
import type { Recipe, Step } from '../../engine/model/recipe.ts';
import { factsOf, titleOf } from '../../engine/steps/kinds/index.ts';
import { messages } from '../notices/messages.svelte.ts';

/** All that decides which record has which number at a step, such as a formula that an earlier filter reads. */
function numberingAt({ source, steps }: Recipe<unknown>, step: Step): string {
  const before = steps.slice(0, steps.indexOf(step)).filter(({ off }) => !off);
  const last = before.findLastIndex((one) => factsOf(one).rows !== 'same');
  return JSON.stringify([source.options, before.slice(0, last + 1)]);
}

/** The edits by row number that a change of the recipe may have moved to other records. */
export const movedEdits = (before: Recipe<unknown>, after: Recipe<unknown>): Step[] =>
  after.steps.filter(
    (step) =>
      isNumberedEdit(step) && before.steps.includes(step) && numberingAt(before, step) !== numberingAt(after, step),
  );

export const withOff = <File>(recipe: Recipe<File>, steps: Step[]): Recipe<File> =>
  steps.length === 0
    ? recipe
    : { ...recipe, steps: recipe.steps.map((step) => (steps.includes(step) ? { ...step, off: true } : step)) };

export function tellOfSwitchedOff([first, ...others]: Step[], changed: string): void {
  if (!first) return;
  const more = others.length > 0 ? ', with the later steps of its kind' : '';
  messages.alert(`“${titleOf(first)}” goes by row number, and ${changed} has changed. It was switched off${more}.`);
}
