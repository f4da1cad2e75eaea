// Save Changes notes which steps a file holds before that file takes its place, so that no crash leaves them to run twice.
import type { SavedChanges } from '../model/export-options.ts';
import type { Step } from '../model/recipe.ts';
import { addEntry, entriesAs } from './cache.ts';
import { stateOf } from './file-watch.ts';

type Left = SavedChanges['left'];

/** An identity of the file that a rename does not change. */
function identityOf(path: string): string | undefined {
  const state = stateOf(path, '');
  return state && `receipt ${state.inode} ${state.size} ${state.modified}`;
}

const whetherOnOrOff = (step?: Step) => ({ ...step, off: undefined });

/** For a complete `draft`. A cache that cannot take the note does not stop a save. */
export async function noteSaved(draft: string, steps: Step[], left: Left): Promise<void> {
  const identity = identityOf(draft);
  if (identity === undefined) return;
  for (const { index, step } of left)
    await addEntry(identity, whetherOnOrOff(steps[index]), async () => ({ step })).catch(() => {});
}

/** The steps that are already saved into the file as it is now, each with the part of it that remains. */
export async function savedInto(path: string, steps: Step[]): Promise<Left> {
  const [identity, left] = [identityOf(path), [] as Left];
  for (const [index, step] of identity === undefined ? [] : steps.entries()) {
    const [receipt] = await entriesAs<{ step?: Step }>(identity ?? '', whetherOnOrOff(step));
    if (receipt) left.push({ index, step: receipt.note.step });
  }
  return left;
}
