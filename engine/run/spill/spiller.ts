import { join } from 'node:path';
import { sort, type Frame } from '../../polars/frame.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import { lastSort, replaceSorts, type Sort } from '../../polars/sort-plan.ts';
import { scratchFolder } from '../../store/cache.ts';
import { sortInPieces, type Piece, type Spill } from './sort.ts';
import { blameCache } from '../../store/write-error.ts';

/** Owns the temporary files of one job's sorts. */
export interface Spiller {
  /** The same rows, with each sort above the memory budget already done. */
  inBudget(frame: Frame): Promise<Frame>;
  /** As `inBudget`, but a last sort is left in pieces to run one by one, which saves writing them out first. */
  inPieces(frame: Frame): Promise<Piece[]>;
  /** Runs a frame into a temporary file, and gives that. */
  save(frame: Frame): Promise<Frame>;
  dispose(): Promise<void>;
}

export const onePiece = (frame: Frame): Piece[] => [{ frame, discard: async () => {} }];

export function openSpiller(signal: AbortSignal): Spiller {
  let scratch: ReturnType<typeof scratchFolder> | undefined;
  let files = 0;
  const spill: Spill = { signal, next: async () => join((await (scratch ??= scratchFolder())).path, `${files++}`) };
  const piecesOf = (order: Sort) => sortInPieces(order, spill).catch(blameCache);

  async function write(frame: Frame): Promise<string> {
    signal.throwIfAborted();
    const path = await spill.next();
    await sinkIpc(frame, path).catch(blameCache);
    return path;
  }

  // Not a lazy union of the pieces: Polars would sort ahead, and end up holding half of them.
  async function sortOutside(order: Sort): Promise<Frame | undefined> {
    const pieces = await piecesOf(order);
    if (!pieces || pieces.length === 1) return pieces?.[0]?.frame;
    const paths: string[] = [];
    for (const { frame, discard } of pieces) paths.push(await write(frame).finally(discard));
    return scanIpc(paths);
  }

  const inBudget = (frame: Frame) => replaceSorts(frame, sortOutside);

  return {
    inBudget,
    async inPieces(frame) {
      const last = lastSort(frame);
      if (!last) return onePiece(await inBudget(frame));
      const order = { keys: last.keys, input: await inBudget(last.input) };
      const pieces = (await piecesOf(order)) ?? onePiece(sort(order.input, order.keys));
      return pieces.map((piece) => ({ ...piece, frame: last.finish(piece.frame) }));
    },
    save: async (frame) => scanIpc([await write(await inBudget(frame))]),
    dispose: async () => (await scratch?.catch(() => undefined))?.remove(),
  };
}
