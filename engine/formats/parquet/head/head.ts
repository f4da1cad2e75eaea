// The first rows of a Parquet file.
import type { SchemaTree } from 'hyparquet';
import { assembleColumn } from 'hyparquet/src/assemble.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import type { Bytes } from '../../../store/bytes.ts';
import { fewAtOnce } from '../../../store/remote/few-at-once.ts';
import type { Book } from '../../book.ts';
import { columnarBook, FirstRows } from '../../columnar/head/book.ts';
import { needsPolars, type Value } from '../../columnar/head/cells.ts';
import { leavesBelow, leavesOf, readMetadata, type Chunk, type Leaf } from '../metadata.ts';
import { timeUnit } from '../schema.ts';
import { reachesEndOfDay } from '../statistics.ts';
import { firstOfChunk } from './leaf.ts';
import { readOrNull, typedColumns } from './types.ts';

/** The schema with numbers for names and without annotations, so that hyparquet gives every group as it is stored. */
function bare({ element, children, count }: SchemaTree, path: string[]): SchemaTree {
  return {
    element: { name: path.at(-1) ?? '', repetition_type: element.repetition_type },
    children: children.map((child, at) => bare(child, [...path, String(at)])),
    count,
    path,
  };
}

async function firstOfColumn(bytes: Bytes, node: SchemaTree, leaves: Leaf[], chunks: Chunk[], rows: number) {
  const tree = bare(node, ['0']);
  const stored: Parameters<typeof assembleColumn>[1] = new Map();
  for (const [at, { path }] of leavesBelow(tree).entries()) {
    const { repetitions, definitions, values } = await firstOfChunk(
      bytes,
      chunks[at] as Chunk,
      leaves[at] as Leaf,
      rows,
    );
    const [repetitionLevels, definitionLevels] = [Uint32Array.from(repetitions), Uint32Array.from(definitions)];
    stored.set(path.join('.'), { skipped: 0, data: [values], repetitionLevels, definitionLevels });
  }
  return assembleColumn(tree, stored, DEFAULT_PARSERS, 0, rows) as Value[];
}

async function firstRows(bytes: Bytes, rows: number): Promise<FirstRows> {
  const metadata = await readMetadata(bytes);
  const [columns, leaves] = [typedColumns(metadata), leavesOf(metadata)];
  const first = new FirstRows(columns);
  first.complete = metadata.rows <= rows;
  for (const { element, at } of first.complete ? [] : leaves.flat()) {
    const unit = timeUnit(element);
    // A later 24:00:00 would make the whole column one of durations.
    if (unit && reachesEndOfDay(metadata, at, unit) !== false) throw needsPolars();
  }
  for (const group of metadata.groups) {
    const count = Math.min(group.rows, rows - first.rows.length);
    if (count === 0) continue;
    const [chunks, fill] = [group.chunks(), first.extend(count)];
    if (chunks.length !== leaves.flat().length) throw needsPolars();
    await fewAtOnce([...columns.entries()], async ([at, column]) => {
      const [node, own] = [metadata.tree.children[at] as SchemaTree, leaves[at] as Leaf[]];
      const stored = await firstOfColumn(
        bytes,
        node,
        own,
        own.map((leaf) => chunks[leaf.at] as Chunk),
        count,
      );
      fill(
        at,
        stored.map((value) => readOrNull(column, value)),
      );
    });
  }
  return first;
}

export const openParquetBook = (bytes: Bytes): Book => columnarBook(bytes, firstRows);
