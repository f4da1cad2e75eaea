// One of the two tables of a comparison: its hashes, and its rows batch by batch.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { overLines } from '../../formats/csv/prepare/copy-lines.ts';
import type { Age } from '../../model/steps/compare.ts';
import { col } from '../../polars/expr.ts';
import { filter, slice, type Frame } from '../../polars/frame.ts';
import { beside, drop } from '../../polars/frames/verbs.ts';
import { scanIpc, scanStored } from '../../polars/scan.ts';
import { byName } from '../../polars/selector.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { BATCH_ROWS, sinkPartitions } from '../../polars/sink.ts';
import { textName } from '../../steps/parts/pairing.ts';
import { writeBooleans, writeIntegers } from '../arrow/write.ts';
import type { RowSet } from '../row-set.ts';
import { callsFor, unstoredIn } from '../copies.ts';
import { valuesOf, type Stage, type StageColumn } from '../stage.ts';
import { ingredientsOf, tableOf } from '../stage-frame.ts';
import type { Workspace } from '../workspace.ts';

/** The batch column's name. It goes into folder names, so unlike other hidden names it has no control character. */
const BATCH = '__skimsheet_batch';

export interface Side {
  age: Age;
  stage: Stage;
  /** The cells of its typed columns as they stand in its file, each under `textName`. */
  texts: StageColumn[];
}

/** A further table's stage has lost its lineage, so the text is looked up among the columns that it `start`s from. */
export function sideOf(age: Age, stage: Stage, start: Stage): Side {
  const lineages = new Map(start.columns.map(({ values, source }) => [values.key, source]));
  const texts = stage.columns.flatMap((column): StageColumn[] => {
    const { text, original } = column.source ?? lineages.get(column.values.key) ?? {};
    const isSpelt = text && !original && column.dtype !== 'String';
    return isSpelt ? [{ name: textName(age, column), dtype: 'String', values: text }] : [];
  });
  return { age, stage, texts };
}

const withTexts = ({ stage, texts }: Side): Stage => ({ ...stage, columns: [...stage.columns, ...texts] });

/** A side as a frame that gives the same rows in the same order each time, and cheaply. */
export interface Readable extends Side {
  /** With the texts. */
  whole: Frame;
  /** It has been written out, so its rows are no longer those of its source. */
  isSaved: boolean;
}

export async function readable(side: Side, { store, spiller, job }: Workspace): Promise<Readable> {
  const { rows, order, columns } = side.stage;
  const whole = await tableOf(withTexts(side), store);
  const isSaved = rows.count === undefined || !!order || (await callsFor(rows, valuesOf(columns), store));
  return { ...side, isSaved, whole: isSaved ? await spiller.save(await job.resolve(whole)) : whole };
}

/** A frame with at least these of its columns and texts. Polars would read the file for a text even if it were not used. */
export async function columnsIn(side: Readable, names: ReadonlySet<string>, { store }: Workspace): Promise<Frame> {
  const stage = withTexts(side);
  return side.isSaved
    ? side.whole
    : tableOf({ ...stage, columns: stage.columns.filter(({ name }) => names.has(name)) }, store);
}

/** How a column that has a text is converted from it, unless its values are stored and so need no converting. */
export async function readingOf({ age, stage, texts }: Side, name: string, { store, indexed }: Workspace) {
  const values = stage.columns.find((column) => column.name === name)?.values;
  if (values?.kind !== 'scanned' || !texts.some((text) => text.name === textName(age, { name }))) return undefined;
  if ((await unstoredIn(stage.rows, [values], store)).length === 0) return undefined;
  const source = indexed.get(values.home);
  return source?.index.readings[source.names.indexOf(values.name)];
}

/** Reads only the `wanted` lines of the file. Undefined unless each row comes from one line of an indexed file. */
async function byLines(side: Readable, wanted: RowSet, path: string, { store, indexed }: Workspace) {
  const stage = withTexts(side);
  const source = indexed.get(stage.rows.key);
  if (!source || stage.rows.kind !== 'base' || side.isSaved) return undefined;
  // Rows that are not counted have no stored columns, so all of theirs come from the file.
  const rows = { ...stage.rows, count: undefined };
  const { inputs } = await ingredientsOf(rows, valuesOf(stage.columns), store);
  if (inputs.some(({ kind }) => kind !== 'scanned')) return undefined;
  return overLines(await tableOf({ ...stage, rows }, store), source.index, (row) => wanted.has(row), path);
}

/** Of a side's `rows`, those that are `wanted`, and the batch of each of those. */
interface Dealing {
  rows: number;
  wanted: RowSet;
  batches: Uint32Array;
}

/** The files go into a folder of the caller's. */
export async function inBatches(
  side: Readable,
  { rows, wanted, batches }: Dealing,
  folder: string,
  space: Workspace,
): Promise<(batch: number) => Promise<Frame>> {
  const file = (name: string) => join(folder, `${side.age}-${name}`);
  const none = slice(side.whole, 0, 0);
  if (wanted.size === 0) return async () => none;
  async function byMask(): Promise<Frame> {
    await writeBooleans(file('mask.arrow'), BATCH, new Uint8Array(wanted.words.buffer), rows);
    return drop(filter(beside([side.whole, scanStored([file('mask.arrow')])]), col(BATCH)), byName([BATCH]));
  }
  const lines = wanted.size < rows / 2 ? await byLines(side, wanted, file('lines.csv'), space) : undefined;
  await writeIntegers(file('batches.arrow'), BATCH, batches);
  const kept = beside([lines ?? (await byMask()), scanStored([file('batches.arrow')])]);
  const format = ipcFormat({ batchRows: BATCH_ROWS });
  await sinkPartitions(kept, file('rows'), format, { keys: [col(BATCH)], includeKeys: false });
  const homes = new Map((await readdir(file('rows'))).map((name) => [Number(name.split('=').at(-1)), name]));
  return async (batch) => {
    const name = homes.get(batch);
    if (name === undefined) return none;
    const home = join(file('rows'), name);
    return scanIpc((await readdir(home)).sort().map((part) => join(home, part)));
  };
}
