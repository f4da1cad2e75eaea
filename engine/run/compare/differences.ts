// Stores the pairs of rows that differ. Only hashes of all the rows are held, and then one batch of rows at a time.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ProblemError } from '../../model/problem.ts';
import type { CompareProblem } from '../../model/problems/compare.ts';
import { CHANGES, type Age, type Change } from '../../model/steps/compare.ts';
import { collectCells } from '../../polars/cells.ts';
import type { Frame } from '../../polars/frame.ts';
import { scanStored } from '../../polars/scan.ts';
import { blameCache } from '../../store/write-error.ts';
import { meaningsIn, pairingCode, textName, type Compared, type Pairing } from '../../steps/parts/pairing.ts';
import { textCode } from '../../steps/parts/meaning.ts';
import { col, named } from '../../steps/parts/spell.ts';
import { clipped, valueInWords } from '../../steps/parts/words.ts';
import { integersIn, rowsIn } from '../arrow/read.ts';
import type { RowSet } from '../row-set.ts';
import { sinkStored, storeFrame, type Workspace } from '../workspace.ts';
import { dealIntoBatches, matchRows, type HashChunk, type Matched } from './match.ts';
import { columnsIn, inBatches, readable, readingOf, type Readable, type Side } from './side.ts';

/** Polars takes several times a batch's size to join and sort it. */
const BATCH_CELLS = 3_000_000;
const [KEY_SEED, ROW_SEED] = [1, 2];

type AmbiguousKey = Extract<CompareProblem, { kind: 'ambiguous-key' }>;

export interface Differences {
  files: string[];
  counts: Record<Change | 'same', number>;
  ambiguous?: AmbiguousKey;
}

export interface Comparison {
  pairing: Pairing;
  sides: Record<Age, Side>;
  /** The step names keys, so a key that repeats is reported. */
  isKeyed: boolean;
  /** Compiles code over some tables. */
  frameOf(code: string, tables: Record<string, Frame>): Promise<Frame>;
  space: Workspace;
}

const fields = (parts: string[]): string => parts.map((part, at) => named(String(at), part)).join(', ');

const hashCode = (parts: string[], seed: number): string => `pl.struct(${fields(parts)}).hash(${seed})`;

function* hashesIn(files: string[]): Generator<HashChunk> {
  for (const file of files) {
    const rows = integersIn(file, 'row', 2);
    for (const keys of integersIn(file, 'key', 2)) yield [keys, rows.next().value as Uint32Array];
    rows.return(undefined);
  }
}

/** Looks at the keys themselves, since two of them may only share a hash. */
async function ambiguity(
  { pairing, frameOf }: Comparison,
  { age, whole }: Readable,
  { repeats, repeat }: Matched,
): Promise<AmbiguousKey | undefined> {
  const { keys, written, inOrder } = pairing;
  const spelt = keys.map(({ [age]: column }, at) => {
    const text = written?.[age].has(column.name) ? col(textName(age, column)) : textCode(col(column.name), column);
    return `key_${at}=${text}.first()`;
  });
  const code = `(df.filter(${hashCode(meaningsIn(age, keys), KEY_SEED)} == pl.lit("${repeat?.hash}").cast(pl.UInt64))
    .group_by(pl.struct(${fields(meaningsIn(age, keys))}).alias("key")).agg(rows=pl.len(), ${spelt.join(', ')})
    .filter(pl.col("rows") > 1).drop("key"))`;
  const [[rows, ...values] = []] = await collectCells(await frameOf(code, { df: whole }));
  if (!rows) return undefined;
  const key = keys.map(({ [age]: { name } }, at) => `${clipped(name)} ${valueInWords(values[at] ?? null)}`);
  return {
    kind: 'ambiguous-key',
    table: age,
    key: key.join(' and '),
    rows: Number(rows),
    more: repeats - 1,
    paired: inOrder,
  };
}

/** The columns whose equal text means equal values, and is quicker to hash. Text that differs only gets a closer look. */
async function readAlike({ pairing, sides, space }: Comparison): Promise<Compared[]> {
  const alike: Compared[] = [];
  for (const pair of pairing.compared) {
    const [before, after] = [
      await readingOf(sides.old, pair.name, space),
      await readingOf(sides.new, pair.name, space),
    ];
    if (before && isDeepStrictEqual(before, after)) alike.push(pair);
  }
  return alike;
}

async function match(comparison: Comparison, sides: Readable[], scratch: string) {
  const { pairing, frameOf, space } = comparison;
  const byText = await readAlike(comparison);
  const byMeaning = [...pairing.keys, ...pairing.compared.filter((pair) => !byText.includes(pair))];
  const files = sides.map(({ age }) => join(scratch, `${age}-hashes.arrow`));
  for (const [at, side] of sides.entries()) {
    const { age } = side;
    const texts = byText.map((pair) => textName(age, pair));
    const df = await columnsIn(side, new Set([...byMeaning.map((pair) => pair[age].name), ...texts]), space);
    const row = hashCode([...meaningsIn(age, byMeaning), ...texts.map(col)], ROW_SEED);
    const code = `df.select(key=${hashCode(meaningsIn(age, pairing.keys), KEY_SEED)}, row=${row})`;
    await sinkStored(await frameOf(code, { df }), files[at] as string);
  }
  const [oldRows = 0, newRows = 0] = files.map(rowsIn);
  const hashed = { oldRows, rows: oldRows + newRows, chunks: () => hashesIn(files) };
  return { oldRows, newRows, ...matchRows(hashed, join(scratch, 'left.ids')) };
}

/** The result's files go into `folder`, and all others into `scratch`. */
export async function storeDifferences(comparison: Comparison, folder: string, scratch: string): Promise<Differences> {
  const { pairing, frameOf, space } = comparison;
  const [before, after] = [await readable(comparison.sides.old, space), await readable(comparison.sides.new, space)];
  const { oldRows, newRows, ...matched } = await match(comparison, [before, after], scratch).catch(blameCache);
  const { left, leaders, repeat } = matched;
  const ambiguous =
    comparison.isKeyed && repeat
      ? await ambiguity(comparison, repeat.row < oldRows ? before : after, matched)
      : undefined;
  if (ambiguous && !ambiguous.paired) throw new ProblemError(ambiguous);

  const width = Math.max(...[before, after].map(({ stage, texts }) => stage.columns.length + texts.length));
  const batches = dealIntoBatches(leaders, Math.ceil(BATCH_CELLS / width));
  const [oldLeft, newLeft] = [left.within(0, oldRows), left.within(oldRows, newRows)];
  const dealt = (side: Readable, rows: number, wanted: RowSet, batches: Uint32Array) =>
    inBatches(side, { rows, wanted, batches }, scratch, space).catch(blameCache);
  const olds = await dealt(before, oldRows, oldLeft, leaders.subarray(0, oldLeft.size));
  const news = await dealt(after, newRows, newLeft, leaders.subarray(oldLeft.size));
  const code = `${pairingCode({ ...pairing, tables: { old: 'df', new: 'other' } })}\nrows`;
  const files = Array.from({ length: Math.max(1, batches) }, (_, at) => `${at + 1}.arrow`);
  for (const [at, file] of files.entries())
    await storeFrame(
      await frameOf(code, { df: await olds(at + 1), other: await news(at + 1) }),
      join(folder, file),
      space,
    );

  const sums = CHANGES.map((change) => `${change}=(pl.col("change") == "${change}").sum()`);
  const df = scanStored(files.map((file) => join(folder, file)));
  const [totals = []] = await collectCells(await frameOf(`df.select(${sums.join(', ')})`, { df }));
  const [changed = 0, added = 0, removed = 0] = totals.map(Number);
  return { files, ambiguous, counts: { changed, added, removed, same: oldRows - changed - removed } };
}
