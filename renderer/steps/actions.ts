import { onSheet, type Actions } from '../tabs/action.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { backToLastStep } from './changes.ts';

const looksBack = ({ history }: Sheet): boolean => history.ahead > 0;

export const STEP_ACTIONS = {
  previousStep: onSheet(
    (sheet) => sheet.lookAt(sheet.steps.length - 1),
    ({ steps }) => steps.length > 0,
  ),
  nextStep: onSheet((sheet) => sheet.lookAt(sheet.steps.length + 1), looksBack),
  lastStep: onSheet(backToLastStep, looksBack),
} satisfies Actions;
