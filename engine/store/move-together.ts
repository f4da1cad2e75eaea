// Moves a draft's files into a folder that exists, all or none. The draft holds what it takes to undo the moves.
import { lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Where the files to move are written. */
export const newFilesIn = (draft: string): string => join(draft, 'new');
const oldFilesIn = (draft: string): string => join(draft, 'old');
/** The list of moves, which exists only while the files are being moved. */
const listIn = (draft: string): string => join(draft, 'moving');

const isThere = (path: string): Promise<boolean> =>
  lstat(path).then(
    () => true,
    () => false,
  );

type Move = (from: string, to: string) => Promise<void>;
type Moves = { file: string; replaces: boolean }[];

/** The `files` go to the folder that holds the draft. After a failure or a kill, `undoMoves` puts the old ones back. */
export async function moveTogether(draft: string, files: string[], move: Move): Promise<void> {
  const moves: Moves = [];
  for (const file of files) moves.push({ file, replaces: await isThere(join(dirname(draft), file)) });
  await writeFile(`${listIn(draft)}.part`, JSON.stringify(moves));
  await rename(`${listIn(draft)}.part`, listIn(draft));
  for (const { file, replaces } of moves) {
    const [target, aside] = [join(dirname(draft), file), join(oldFilesIn(draft), file)];
    await mkdir(dirname(replaces ? aside : target), { recursive: true });
    if (replaces) await move(target, aside);
    await move(join(newFilesIn(draft), file), target);
  }
  await rm(listIn(draft));
}

/** Does nothing unless the draft's moves were cut short. It may itself be cut short, and run again. */
export async function undoMoves(draft: string): Promise<void> {
  const moves = JSON.parse(await readFile(listIn(draft), 'utf8').catch(() => '[]')) as Moves;
  for (const { file, replaces } of moves) {
    const [target, aside] = [join(dirname(draft), file), join(oldFilesIn(draft), file)];
    if (await isThere(aside)) await rename(aside, target);
    else if (!replaces && !(await isThere(join(newFilesIn(draft), file)))) await rm(target, { force: true });
  }
  if (moves.length > 0) await rm(listIn(draft));
}
