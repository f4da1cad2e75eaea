// A stage that was made earlier is of use only while the cache still has its parts.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { scannedPaths } from '../polars/plan-tree.ts';
import { entriesFolder } from '../store/cache-folder.ts';
import type { ColumnStore } from './column-store.ts';
import { callsFor } from './copies.ts';
import { asWritten, valuesOf, type Rows, type Scan, type Sequence, type Stage, type Values } from './stage.ts';

function filesOf(stage: Stage): Set<string> {
  const [files, seen] = [new Set<string>(), new Set<Values | Rows | Scan>()];
  const add = (paths: readonly string[]) => paths.forEach((path) => files.add(path));
  const isNew = (part: Values | Rows | Scan): boolean => !seen.has(part) && !!seen.add(part);
  function inValues(values: Values): void {
    if (!isNew(values)) return;
    if (values.kind === 'formula') values.inputs.forEach(inValues);
    else if (values.kind === 'stored') add(values.column.paths);
    else if (values.kind === 'inherited') inValues(values.from);
    else if (values.kind === 'scanned' && isNew(values.scan)) add(scannedPaths(values.scan.frame));
  }
  function inSequence({ rows, order }: Sequence): void {
    if (order) files.add(order.ids);
    if (!isNew(rows)) return;
    if (rows.kind === 'base') {
      inValues(rows.anchor);
      if (rows.inserted) inSequence({ rows: rows.inserted.parent });
      for (const { paths } of rows.copies?.values() ?? []) add(paths);
    } else if (rows.kind === 'picked') {
      add([rows.ids, ...rows.mask.paths]);
      inSequence({ rows: rows.parent });
    } else {
      rows.reads.forEach(inValues);
      if (rows.operation.other) add(scannedPaths(rows.operation.other));
      inSequence(rows.input);
    }
  }
  inSequence(stage);
  for (const column of stage.columns) [column.values, ...asWritten(column)].forEach(inValues);
  return files;
}

export const lacksFiles = (stage: Stage): boolean => ![...filesOf(stage)].every((file) => existsSync(file));

/** Holds a stage's parts in the store. False if one is gone, or if it has calls left, which only its own job could make. */
export async function holdIfIntact(stage: Stage, store: ColumnStore): Promise<boolean> {
  const [files, entries] = [[...filesOf(stage)], entriesFolder()];
  for (const file of files) if (file.startsWith(entries) && existsSync(file)) store.hold(dirname(file));
  if (stage.volatile || !files.every((file) => existsSync(file))) return false;
  return !(await callsFor(stage.rows, valuesOf(stage.columns), store));
}
