import { join } from 'node:path';
import { slice, type Frame } from '../../polars/frame.ts';
import { isSteady } from '../../polars/holding/extent.ts';
import { materialize } from '../../polars/inline.ts';
import { scanStored } from '../../polars/scan.ts';
import { namesIn, removeFolder } from '../../store/cache-folder.ts';
import { rowsIn } from '../arrow/read.ts';
import { sizeOfAll } from './size.ts';
import type { Piece, Saved, Spill } from './spill.ts';

/** The files that Polars has written into a folder, in order. */
export const filesIn = async (folder: string): Promise<string[]> =>
  (await namesIn(folder)).sort().map((name) => join(folder, name));

/** The rows in these Arrow files, one after another. Where there are none, `like` gives the columns. */
export async function savedIn(paths: string[], like: Frame): Promise<Saved> {
  return {
    paths,
    frame: paths.length > 0 ? scanStored(paths) : await materialize(slice(like, 0, 0)),
    rows: paths.reduce((sum, path) => sum + rowsIn(path), 0),
    bytes: await sizeOfAll(paths),
    async discard() {
      for (const path of paths) await removeFolder(path);
    },
  };
}

/** Not a lazy union of the pieces: Polars would work ahead, and end up holding half of them. */
export async function saveAll(pieces: readonly Piece[], spill: Spill): Promise<Saved> {
  const paths: string[] = [];
  for (const { frame, discard } of pieces) paths.push(...(await spill.save(frame).finally(discard)).paths);
  return savedIn(paths, (pieces[0] as Piece).frame);
}

/** The same rows, in a form that gives them in the same order each time. */
export const rereadable = async (frame: Frame, spill: Spill): Promise<Frame> =>
  isSteady(frame) ? frame : (await spill.save(frame)).frame;

/** The rows in at least so many stretches of equal length, as far as there are rows. */
export function inStretches({ frame, rows }: Saved, least: number): Frame[] {
  const each = Math.ceil(rows / Math.ceil(least));
  if (!(each < rows)) return [frame];
  return Array.from({ length: Math.ceil(rows / each) }, (_, at) => slice(frame, at * each, each));
}
