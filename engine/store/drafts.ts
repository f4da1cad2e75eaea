// A record of the drafts that lie beside their targets, so that those of a killed process can be found again.
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  cacheFolder,
  makeOwnedFolder,
  ownedNamesIn,
  ownerLives,
  removeFolder,
  scratchesFolder,
} from './cache-folder.ts';
import { undoMoves } from './move-together.ts';

export const DRAFT_ENDING = '.skimsheet-draft';

const ledgerFolder = (): string => join(cacheFolder(), 'drafts');
const noteIn = (entry: string): string => join(entry, 'path');

/** A draft whose moves cannot be undone yet holds old files, so it stays, with its note, for the next sweep. */
async function discard(draft: string, entry?: string): Promise<void> {
  try {
    await undoMoves(draft);
  } catch {
    return;
  }
  await removeFolder(draft);
  // On Windows, a replaced file stays for as long as it is being read.
  if (entry && !existsSync(draft)) await removeFolder(entry);
}

/** Notes a draft before it is made. What it returns removes the draft, if it is still there, and the note. */
export async function noteDraft(draft: string): Promise<() => Promise<void>> {
  // Without a cache a killed process leaves its draft, which is no reason to refuse the export.
  const entry = await makeOwnedFolder(ledgerFolder()).catch(() => undefined);
  if (entry) await writeFile(noteIn(entry), draft).catch(() => {});
  return () => discard(draft, entry);
}

async function orphansIn(folder: string): Promise<string[]> {
  const orphans: string[] = [];
  for (const name of await ownedNamesIn(folder)) {
    if (!(await ownerLives(folder, name))) orphans.push(join(folder, name));
  }
  return orphans;
}

/** Removes the drafts and temporary files of processes that are gone. Call it at start, and after ending a job. */
export async function sweepDrafts(): Promise<void> {
  for (const entry of await orphansIn(ledgerFolder())) {
    const draft = await readFile(noteIn(entry), 'utf8').catch(() => '');
    // A note that was cut short could name the target's folder.
    await (draft.endsWith(DRAFT_ENDING) ? discard(draft, entry) : removeFolder(entry));
  }
  for (const scratch of await orphansIn(scratchesFolder())) await removeFolder(scratch);
}
