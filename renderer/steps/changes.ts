// What the steps panel does to a sheet. An index here counts all the steps, whichever is looked at.
import type { Step } from '../../engine/model/recipe.ts';
import { isBasic, isTextStep } from '../../engine/model/steps/basic.ts';
import { isLayout } from '../../engine/steps/kinds/index.ts';
import { focusFormula } from '../controls/focus.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { editColumns, editSort } from './dialogs.ts';
import { moved, switched } from '../tabs/step-edits.ts';

export function editStep(sheet: Sheet, index: number): unknown {
  const step = sheet.whole.steps[index];
  if (!step) return;
  // The editors know only the steps up to the one that is looked at.
  if (index >= sheet.steps.length) sheet.lookAt(index + 1);
  if (isLayout(step)) return editColumns(sheet, index);
  if (!isBasic(step)) return import('./reopen.ts').then(({ reopenStep }) => reopenStep(sheet, index, step));
  if (!isTextStep(step)) return editSort(sheet, index);
  sheet.draft.edit({ index, step, asked: true });
  focusFormula();
}

export function switchStep(sheet: Sheet, index: number): void {
  const steps = sheet.whole.steps.map((step, at) => (at === index ? switched(step) : step));
  sheet.setAllSteps(steps, sheet.steps.length);
}

export const replaceStep = (sheet: Sheet, index: number, step: Step): void =>
  sheet.setAllSteps(sheet.whole.steps.with(index, step), sheet.steps.length);

/** While an earlier step is looked at, it stays the one that is looked at. */
export function moveStep(sheet: Sheet, from: number, to: number): void {
  const { steps } = sheet.whole;
  if (from === to || to < 0 || to >= steps.length) return;
  const looked = moved([...steps.keys()], from, to).indexOf(sheet.steps.length - 1);
  sheet.setAllSteps(moved(steps, from, to), sheet.history.ahead === 0 ? steps.length : looked + 1);
}

export function deleteStep(sheet: Sheet, index: number): void {
  const upTo = sheet.steps.length;
  sheet.setAllSteps(sheet.whole.steps.toSpliced(index, 1), index < upTo ? upTo - 1 : upTo);
}

export const backToLastStep = (sheet: Sheet): void => sheet.lookAt(sheet.whole.steps.length);
