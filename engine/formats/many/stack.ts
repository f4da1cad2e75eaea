// Frames, one below the other, with their columns aligned by name.
import { join } from 'node:path';
import { sameType, type Field } from '../../model/dtype.ts';
import { alias, col, lit, type Expr } from '../../polars/expr.ts';
import { concat, select, withColumns, type Frame } from '../../polars/frame.ts';
import { scanAll, scanSignature } from '../../polars/one-scan.ts';
import { nullOf, retyped } from '../../polars/retype.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import { stringify } from '../../polars/json.ts';
import { cached, fileIdentity } from '../../store/cache.ts';
import type { Origin } from '../table.ts';
import { foldersOf, type HivePartition } from './hive.ts';

/** The time of a union grows with the square of its frames. */
const MOST_UNITED = 64;

export interface StackedFile {
  origin: Origin;
  /** Set for a follower: the file that `frame` really reads. `origin` is read in the same way. */
  leader?: Origin;
  frame: Frame;
  /** The frame's columns. One that is known to hold no value is `Null`, whatever its type. */
  fields: Field[];
  partitions: HivePartition[];
}

/** Neighbouring files that one scan can read. */
export interface ScanGroup {
  first: StackedFile;
  origins: Origin[];
}

/** A file's own column wins over a partition of the same name. */
const added = ({ partitions, fields }: StackedFile): HivePartition[] =>
  partitions.filter(({ name }) => !fields.some((field) => field.name === name));

/** Whether Polars, which looks at every folder of a path, would find the same partitions as we do. */
function polarsReadsPartitions(file: StackedFile): boolean {
  const partitions = added(file);
  if (partitions.length === 0) return true;
  const keys = foldersOf(file.origin.path).map(([key]) => key);
  const isPlain = ({ name, dtype, written, value }: HivePartition, at: number) =>
    name === keys[at] &&
    /^[\w -]+$/.test(name) &&
    (written === value || (/^U?Int/.test(String(dtype)) && /^\d+$/.test(written ?? '')));
  return (
    keys.length === partitions.length &&
    partitions.every(isPlain) &&
    !/=[/\\]|%(?![0-7][\da-f])(?![89a-f][\da-f])/i.test(file.origin.path)
  );
}

export function scanGroupsOf(files: StackedFile[], pathColumn?: string): ScanGroup[] {
  const groups: ScanGroup[] = [];
  let last: string | undefined;
  let known: { file: StackedFile; signature?: string } | undefined;
  const signatureOf = (file: StackedFile): string | undefined => {
    if (known?.file.frame !== file.frame || known.file.fields !== file.fields) {
      const scan = scanSignature(file.frame, (file.leader ?? file.origin).path);
      known = { file, signature: scan && scan + stringify(file.fields) };
    }
    return known.signature;
  };
  for (const file of files) {
    // Polars would fill the column with the paths of the copies.
    const apart = pathColumn !== undefined && file.origin.url !== undefined;
    const signature = !apart && polarsReadsPartitions(file) ? signatureOf(file) : undefined;
    if (signature !== undefined && signature === last) groups.at(-1)?.origins.push(file.origin);
    else groups.push({ first: file, origins: [file.origin] });
    last = signature;
  }
  return groups;
}

/** A group's own columns, its partitions and its paths. */
export function frameOf({ first, origins }: ScanGroup, pathColumn?: string): Frame {
  const partitions = added(first);
  const own = first.leader ? scanAll(first.frame, [first.origin.path], [], undefined) : first.frame;
  const scanned =
    origins.length > 1 ||
    (partitions.length > 0 && polarsReadsPartitions(first) && scanSignature(own, first.origin.path));
  if (scanned)
    return scanAll(
      first.frame,
      origins.map(({ path }) => path),
      partitions,
      pathColumn,
    );
  const constants = partitions.map(({ name, dtype, value }) =>
    alias(value === null ? nullOf(dtype) : retyped(lit(value), 'String', dtype), name),
  );
  if (pathColumn !== undefined) constants.push(alias(lit(first.origin.url ?? first.origin.path), pathColumn));
  return constants.length > 0 ? withColumns(own, constants) : own;
}

function aligned(group: ScanGroup, fields: Field[], pathColumn?: string): Frame {
  const own = new Map([...added(group.first), ...group.first.fields].map(({ name, dtype }) => [name, dtype]));
  const changed = fields.flatMap(({ name, dtype }): Expr[] => {
    const had = own.get(name) ?? 'Null';
    if (had !== 'Null' && sameType(had, dtype)) return [];
    return [alias(had === 'Null' ? nullOf(dtype) : retyped(col(name), had, dtype), name)];
  });
  const frame = frameOf(group, pathColumn);
  const names = [...fields.map(({ name }) => name), ...(pathColumn === undefined ? [] : [pathColumn])];
  return select(changed.length > 0 ? withColumns(frame, changed) : frame, names.map(col));
}

const united = (frames: Frame[]): Frame => (frames.length === 1 ? (frames[0] as Frame) : concat(frames));

/** Gives the frame, and the entry of the cache that it reads where there were too many groups to unite. */
export async function stack(
  files: StackedFile[],
  fields: Field[],
  pathColumn: string | undefined,
  signal: AbortSignal,
): Promise<{ frame: Frame; spools: string[] }> {
  const frames = scanGroupsOf(files, pathColumn).map((group) => aligned(group, fields, pathColumn));
  const [first] = files;
  if (!first || frames.length <= MOST_UNITED) return { frame: united(frames), spools: [] };
  const identities = await Promise.all(files.map(({ origin }) => fileIdentity(origin)));
  const what = ['stack', identities, frames.map(({ plan }) => stringify(plan))];
  const unite = async (into: string) => {
    const parts: string[] = [];
    for (let from = 0; from < frames.length; from += MOST_UNITED / 4) {
      signal.throwIfAborted();
      const path = join(into, `part-${parts.length}.arrow`);
      await sinkIpc(united(frames.slice(from, from + MOST_UNITED / 4)), path);
      parts.push(path);
    }
    return parts;
  };
  const origins = files.map(({ origin }) => origin);
  const { folder, note } = await cached(first.origin, what, unite, origins);
  return { frame: scanIpc(note), spools: [folder] };
}
