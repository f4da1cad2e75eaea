// The stage before the first step.
import type { RowIndex } from '../formats/row-index.ts';
import type { Table } from '../formats/table.ts';
import { columnOf, type Column } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import { fingerprint } from '../polars/fingerprint.ts';
import { hiddenName, scannedPaths } from '../polars/plan-tree.ts';
import { fixedSchemaOf } from '../polars/run.ts';
import { withTexts } from '../polars/with-texts.ts';
import { stateOf } from '../store/file-watch.ts';
import { keyOf, scanned, stageOver, type BaseRows, type Stage, type StoredColumn } from './stage.ts';
import { withNotations } from '../model/notation/notation.ts';

/** A source whose rows can be read from its own file. */
export interface IndexedSource {
  /** The key of its rows. */
  key: string;
  index: RowIndex;
  names: string[];
}

/** Differs whenever the table may hold other values: it is read in another way, or one of its files has changed. */
export async function sourceKey({ frame, whole }: Table): Promise<string> {
  if (whole) return whole.key;
  const states = scannedPaths(frame).map((path) => stateOf(path, '') ?? path);
  return keyOf(fingerprint(frame.plan), states);
}

/** Undefined unless the source's rows can be read from its file by their numbers. */
export async function indexedSource(table: Table): Promise<IndexedSource | undefined> {
  const { index, columns, whole } = table;
  return index && { key: await sourceKey(table), index, names: whole?.names ?? columns.map(({ name }) => name) };
}

/** A key for each column of a stage, or without one, of the table. The order of the rows does not affect the keys. */
export async function columnKeys(table: Table, stage?: Stage): Promise<string[]> {
  if (stage) return stage.columns.map(({ values }) => keyOf(stage.rows.key, values.key));
  const key = await sourceKey(table);
  return table.columns.map(({ name }) => keyOf(key, keyOf(key, name)));
}

const textName = (name: string): string => hiddenName(`text ${name}`);

/**
 * A text file's reader has chosen the types itself, so Polars is asked only if one has parameters, which it may spell
 * differently.
 */
async function fieldsOf({ frame, columns, written }: Table): Promise<Field[]> {
  const areKnown = written && columns.every(({ dtype }) => typeof dtype === 'string');
  return areKnown ? columns.map(({ name, dtype }) => ({ name, dtype })) : fixedSchemaOf(frame);
}

export async function sourceStage(table: Table): Promise<Stage> {
  const { frame, written, whole } = table;
  const [key, fields] = [await sourceKey(table), await fieldsOf(table)];
  const texts = written ? fields.map(({ name }) => name) : [];
  const both = written && withTexts(frame, written.frame, texts, textName);
  const part = whole && keyOf(fields);
  const scan = { key, part, frame: both ?? frame };
  const apart = written && { key: keyOf(key, 'text'), part, frame: written.frame };
  const textOf = (name: string) =>
    both
      ? scanned(key, scan, { name: textName(name), dtype: 'String' })
      : apart && scanned(key, apart, { name, dtype: 'String' });

  const stage = stageOver(scan, fields, table.rows);
  const hasText = new Set(texts);
  const displays = new Map(
    table.columns.map(({ name, format, dateFormat, decimals }) => [name, { format, dateFormat, decimals }]),
  );
  const columns = stage.columns.map((column) => {
    const { name } = column;
    return {
      ...column,
      ...displays.get(name),
      source: { name, text: hasText.has(name) ? textOf(name) : undefined },
    };
  });
  const copies = (table.stored ?? []).flatMap(({ path, columns }) =>
    columns.map((field): [string, StoredColumn] => [
      scanned(key, scan, { name: field, dtype: 'Null' }).key,
      { paths: [path], field },
    ]),
  );
  return { rows: { ...(stage.rows as BaseRows), copies: new Map(copies) }, columns };
}

/** A stage's columns as the page knows them. */
export function columnsOf(stage: Stage, table: Pick<Table, 'columns'>): Column[] {
  const columns = stage.columns.map(({ format, computed, decimals, inDays, total, ...field }) => {
    const column = columnOf(field);
    return {
      ...column,
      ...(format && { format }),
      ...(computed && column.kind === 'float' && { computed }),
      ...(decimals !== undefined && { decimals }),
      ...(inDays && { inDays }),
      ...(total && { total }),
    };
  });
  return withNotations(columns, table.columns);
}
