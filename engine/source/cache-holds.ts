// A hold is a file in an entry, named after its process, so that it lapses when the process dies.
import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownedNamesIn, ownerLives, THIS_PROCESS } from './cache-folder.ts';

const counts = new Map<string, number>();
const holdIn = (entry: string): string => join(entry, `held-${THIS_PROCESS}`);

/** Holds an entry until this process ends or lets go of it, and marks it as just used. */
export function markHeld(entry: string): void {
  try {
    writeFileSync(holdIn(entry), '');
    utimesSync(entry, new Date(), new Date());
  } catch {
    // The entry is gone or the disk is full; whoever reads or writes it next reports that.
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

export async function isHeld(entry: string): Promise<boolean> {
  const holds = await ownedNamesIn(entry);
  return (await Promise.all(holds.map((name) => ownerLives(entry, name)))).includes(true);
}
