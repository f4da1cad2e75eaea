// A hold is a file in an entry, named after its process, so that it lapses when the process dies.
import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownedNamesIn, ownerLives, removeFolder, THIS_PROCESS } from './cache-folder.ts';
import { MAIN_NOTE, notePath } from './cache-notes.ts';

const counts = new Map<string, number>();
const holdIn = (entry: string): string => join(entry, `held-${THIS_PROCESS}`);

/** The modification time of an entry's main note records its last use. */
const markUsed = (entry: string): void => utimesSync(notePath(entry, MAIN_NOTE), new Date(), new Date());

/** Holds an entry until this process ends or lets go of it, and marks it as just used. */
export function markHeld(entry: string): void {
  try {
    writeFileSync(holdIn(entry), '');
    markUsed(entry);
  } catch {
    // A draft has no note yet. If the entry is gone or the disk full, whoever uses it next reports that.
  }
}

function letGo(entry: string): void {
  const count = (counts.get(entry) ?? 1) - 1;
  if (count > 0) return void counts.set(entry, count);
  counts.delete(entry);
  rmSync(holdIn(entry), { force: true });
}

/** Keeps these entries from being evicted, until the function that it gives is called. */
export function holdSpools(spools: string[]): () => void {
  const held = [...spools];
  for (const entry of held) {
    counts.set(entry, (counts.get(entry) ?? 0) + 1);
    markHeld(entry);
  }
  return () => held.splice(0).forEach(letGo);
}

/** Also removes the holds of dead processes. */
export async function isHeld(entry: string): Promise<boolean> {
  let held = false;
  for (const name of await ownedNamesIn(entry)) {
    if (await ownerLives(entry, name)) held = true;
    else await removeFolder(join(entry, name));
  }
  return held;
}
