// The fields behind the steps that dialogs wrote, so that such a step opens in its dialog again.
import type { Step } from '../../engine/model/recipe.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

type Reopen = (sheet: Sheet, index: number) => Promise<void>;

/** By code, so a step that has been edited as code stays code. They last until the app quits. */
const dialogs = new Map<string, Reopen>();

const keyOf = (step: Step): string => JSON.stringify({ ...step, off: undefined, title: undefined });

export const remember = (step: Step, reopen: Reopen): void => void dialogs.set(keyOf(step), reopen);

export const dialogOf = (step: Step): Reopen | undefined => dialogs.get(keyOf(step));
