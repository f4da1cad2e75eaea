// Goes through a plan, inner operations first, and does those that would not fit in memory on disk, part by part.
import { join } from 'node:path';
import type { Frame } from '../../polars/frame.ts';
import { groupedAsOf } from '../../polars/holding/as-of.ts';
import { keyedOf } from '../../polars/holding/keyed.ts';
import {
  EVERYTHING,
  framesBelow,
  goesByRow,
  laidOver,
  mayHold,
  needBelow,
  type Need,
} from '../../polars/holding/needs.ts';
import { windowsOf } from '../../polars/holding/windows.ts';
import type { Json } from '../../polars/json.ts';
import { hiddenName } from '../../polars/plan-tree.ts';
import { sinkIpc } from '../../polars/sink.ts';
import { sortOf, TOP_ROWS } from '../../polars/sort-plan.ts';
import { ignoresLastOrder } from '../../polars/unique-keys.ts';
import { scratchFolder } from '../../store/cache.ts';
import { blameCache } from '../../store/write-error.ts';
import { memoryBudget } from '../memory.ts';
import { asOfInPieces } from './as-of.ts';
import { distinctInPieces } from './distinct.ts';
import { groupInPieces } from './group.ts';
import { joinInPieces } from './join.ts';
import { saveAll, savedIn } from './saved.ts';
import { isSmall, narrowed } from './size.ts';
import { sortBudget, sortInPieces } from './sort.ts';
import { onePiece, type Piece, type Spill } from './spill.ts';
import { windowsInPieces } from './window.ts';

/** Owns the temporary files of one job's large operations. */
export interface Spiller {
  /** The same rows, with each operation above the memory budget already done. */
  inBudget(frame: Frame): Promise<Frame>;
  /** As `inBudget`, but the last such operation is left in pieces to run one by one, which saves writing them out. */
  inPieces(frame: Frame): Promise<Piece[]>;
  /** Runs a frame into temporary files, and gives those. */
  save(frame: Frame): Promise<Frame>;
  dispose(): Promise<void>;
}

/** A frame's top node, whose inputs are within the budget. Undefined where Polars can run it as it stands. */
async function spillNode(frame: Frame, need: Need, spill: Spill): Promise<Piece[] | undefined> {
  const [sort, below] = [sortOf(frame.plan), needBelow(frame, need)];
  if (sort && !need.ordered) return onePiece(sort.input);
  if (sort && (need.rows ?? Infinity) <= TOP_ROWS) return undefined;
  if (sort) return sortInPieces({ ...sort, input: await narrowed(sort.input, below.columns) }, spill);
  if (await isSmall(frame, spill.budget)) return undefined;
  const keyed = await keyedOf(frame);
  if (keyed?.kind === 'group') return groupInPieces(keyed, frame, need, spill);
  if (keyed?.kind === 'distinct') return distinctInPieces(keyed, need, spill);
  if (keyed?.kind === 'join') return joinInPieces(keyed, need, below, spill);
  const asOf = groupedAsOf(frame);
  if (asOf) return asOfInPieces(asOf, frame, need, spill);
  const windows = await windowsOf(frame);
  return windows && windowsInPieces(windows, frame, need, below, spill);
}

async function inPieces(frame: Frame, need: Need, spill: Spill): Promise<Piece[]> {
  if (!mayHold(frame) || need.rows === 0) return onePiece(frame);
  const [inputs, below] = [framesBelow(frame), needBelow(frame, need)];
  if (goesByRow(frame)) {
    const pieces = await spill.inPieces(inputs[0] as Frame, below);
    return pieces.map((piece) => ({ ...piece, frame: laidOver(frame, [piece.frame]) }));
  }
  // One after another, as each may take all the memory.
  const done: Frame[] = [];
  for (const [at, input] of inputs.entries()) {
    const ordered = below.ordered && !(at === inputs.length - 1 && (await ignoresLastOrder(frame)));
    done.push(await spill.inBudget(input, { ...below, ordered }));
  }
  const node = laidOver(frame, done);
  return (await spillNode(node, need, spill)) ?? onePiece(node);
}

function openSpill(signal: AbortSignal, next: () => Promise<string>, name: () => string): Spill {
  const done = new Map<Json, Map<string, Promise<Frame>>>();
  async function settle(frame: Frame, need: Need): Promise<Frame> {
    const pieces = await spill.inPieces(frame, need);
    return (pieces.length === 1 ? (pieces[0] as Piece) : await saveAll(pieces, spill)).frame;
  }
  const spill: Spill = {
    signal,
    budget: memoryBudget(),
    next,
    name,
    inPieces: (frame, need = EVERYTHING) => inPieces(frame, need, spill),
    inBudget(frame, need = EVERYTHING) {
      const [byNeed, key] = [done.get(frame.plan) ?? new Map<string, Promise<Frame>>(), JSON.stringify(need)];
      const settled = byNeed.get(key) ?? settle(frame, need);
      done.set(frame.plan, byNeed.set(key, settled));
      return settled;
    },
    async save(frame, batchRows) {
      signal.throwIfAborted();
      const path = await next();
      await sinkIpc(frame, path, batchRows);
      return savedIn([path], frame);
    },
  };
  return spill;
}

const needsNothing = async (frame: Frame): Promise<boolean> =>
  !mayHold(frame) || isSmall(frame, Math.min(sortBudget(), memoryBudget()));

export function openSpiller(signal: AbortSignal): Spiller {
  let scratch: ReturnType<typeof scratchFolder> | undefined;
  let count = 0;
  const next = async () => join((await (scratch ??= scratchFolder())).path, `${count++}`);
  const name = () => hiddenName(`spilt ${count++}`);
  const spilling = <T>(work: (spill: Spill) => Promise<T>) => work(openSpill(signal, next, name)).catch(blameCache);
  return {
    inBudget: async (frame) => ((await needsNothing(frame)) ? frame : spilling((spill) => spill.inBudget(frame))),
    inPieces: async (frame) =>
      (await needsNothing(frame)) ? onePiece(frame) : spilling((spill) => spill.inPieces(frame)),
    save: (frame) => spilling(async (spill) => (await saveAll(await spill.inPieces(frame), spill)).frame),
    dispose: async () => (await scratch?.catch(() => undefined))?.remove(),
  };
}
