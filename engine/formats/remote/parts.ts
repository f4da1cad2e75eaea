// Remote Parquet, of which only the row groups and the columns that are needed go into the cache.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { kindOf, sameType, type Field } from '../../model/dtype.ts';
import type { Source } from '../../model/recipe.ts';
import { mayHoldIn, type Bounds } from '../../polars/analysis/bounds.ts';
import type { Demand } from '../../polars/analysis/demand.ts';
import { columnsIn } from '../../polars/plan-tree.ts';
import { KEEP_NOTE } from '../../store/cache-notes.ts';
import { cacheError, entriesAs, newEntry, writeNote, type CacheEntry } from '../../store/cache.ts';
import { Client } from '../../store/remote/client.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import type { RemoteObject } from '../../store/remote/object.ts';
import { fetchRange, withRemoteBytes, type ObjectState } from '../../store/remote/remote-bytes.ts';
import { arrowLeaves, SCHEMA_IN } from '../columnar/arrow-schema.ts';
import { hasEndingOf } from '../listing/names.ts';
import { withObjects, type Objects } from '../listing/objects.ts';
import { partitionsOf, type HivePartition } from '../many/hive.ts';
import { paced } from '../pace.ts';
import { boundsOf } from '../parquet/bounds.ts';
import { parquet } from '../parquet/format.ts';
import { arrowMessageOf, leavesOf, readMetadata, type Leaf, type Metadata } from '../parquet/metadata.ts';
import { layOutPart, type Selection } from '../parquet/part.ts';
import { timeUnit } from '../parquet/schema.ts';
import { reachesEndOfDay } from '../parquet/statistics.ts';
import { prepareListed } from '../prepare-listed.ts';
import type { Preparation, Table } from '../table.ts';
import { copyName, hasCopy, identityOf } from './copies.ts';
import { fileOf, isLone } from './prepare.ts';

interface RemoteFile {
  object: RemoteObject;
  state: ObjectState;
  metadata: Metadata;
}

interface Note extends Selection {
  /** A digest of the object's version, size and footer. */
  original: string;
  file: string;
}

const WHAT = 'part';
/** Reading the footer of a smaller object fetches all of it. */
const SMALL_BYTES = 2 ** 17;

async function openFile(object: RemoteObject, signal: AbortSignal): Promise<RemoteFile | undefined> {
  return withRemoteBytes(object, signal, async (bytes) => {
    const { state } = bytes;
    // Without a version, nothing would tell the ranges of two files apart.
    if (!state || !(state.version.etag ?? state.version.modified)) return undefined;
    return (await parquet.sniff?.(await bytes.read(0, 16), bytes))
      ? { object, state, metadata: await readMetadata(bytes) }
      : undefined;
  });
}

/** Whether the footers fix every column's type. If not, the rows that are left out could change one. */
function haveSettledTypes(files: RemoteFile[]): boolean {
  const schemaOf = ({ metadata: { tree, schema, arrowSchema } }: RemoteFile) => [
    schema.filter((each) => each !== tree.element),
    arrowSchema &&
      arrowLeaves(arrowMessageOf({ arrowSchema }), SCHEMA_IN.message)
        .flat()
        .map(({ temporal }) => temporal),
  ];
  const first = files[0] && schemaOf(files[0]);
  return files.every((file) => {
    const isEarly = ({ element, at }: Leaf) => {
      const unit = timeUnit(element);
      return !unit || reachesEndOfDay(file.metadata, at, unit) === false;
    };
    return isDeepStrictEqual(schemaOf(file), first) && leavesOf(file.metadata).flat().every(isEarly);
  });
}

const holds = (all: number[], some: number[]): boolean => new Set([...all, ...some]).size === all.length;

/** Reuses a cached part that holds at least the selection, or else plans its download. */
async function planPart({ object, state, metadata }: RemoteFile, selection: Selection) {
  const [identity, { keepMs }] = [identityOf(object), object.store.retryPolicy];
  const original = createHash('sha256').update(JSON.stringify(state)).update(metadata.footer).digest('hex');
  const found: CacheEntry<Note> | undefined = (await entriesAs<Note>(identity, WHAT, keepMs)).find(
    ({ note }) =>
      note.original === original && holds(note.groups, selection.groups) && holds(note.columns, selection.columns),
  );
  const layout = found ? undefined : layOutPart(metadata, state.size, selection);
  async function get(signal: AbortSignal, arrived: (bytes: number) => void) {
    const client = new Client(object.store, object.name, signal);
    const make = async (into: string): Promise<Note> => {
      const file = copyName(object.name);
      await layout?.save(join(into, file), async (start, end) => {
        const bytes = await fetchRange(client, object, state, start, end);
        arrived(bytes.length);
        return bytes;
      });
      return { ...selection, original, file };
    };
    const { folder, note } =
      found ??
      (await newEntry(identity, WHAT, make).catch((error: unknown) => Promise.reject<never>(cacheError(error))));
    await writeNote(folder, KEEP_NOTE, keepMs);
    return { spool: folder, file: fileOf(object, join(folder, note.file)) };
  }
  return { bytes: layout?.bytes ?? 0, get };
}

function partitionBounds({ dtype, value }: HivePartition): Bounds {
  if (value === null) return { least: null, most: null, nulls: 'all' };
  const isOwnText = /^(text|integer)$/.test(kindOf(dtype));
  const only = isOwnText ? value : dtype === 'Date' ? String(Date.parse(value) / 86_400_000) : null;
  return { least: only, most: only, nulls: 'none' };
}

export class RemoteParquet {
  readonly #source: Source;
  readonly #found: Objects;
  readonly #files: RemoteFile[];

  private constructor(source: Source, found: Objects, files: RemoteFile[]) {
    [this.#source, this.#found, this.#files] = [source, found, files];
  }

  /** Reads the footers. Gives undefined if the source should, or must, be downloaded whole. */
  static open(source: Source, signal: AbortSignal): Promise<RemoteParquet | undefined> {
    return withObjects(source.files[0] ?? '', { signal }, async (found) => {
      const { objects } = found;
      // In a store, a name without an ending may turn out to be a folder's.
      const mayBeFolder = found.named === 'object' && objects[0]?.store.service.list;
      if (!mayBeFolder && !objects.every(({ name }) => hasEndingOf([parquet], name))) return undefined;
      if ((await fewAtOnce(objects, hasCopy)).every(Boolean)) return undefined;
      const files = (await fewAtOnce(objects, (object) => openFile(object, signal))).filter(
        (file) => file !== undefined,
      );
      const isWorthIt =
        files.length === objects.length && files.reduce((sum, { state }) => sum + state.size, 0) > SMALL_BYTES;
      return isWorthIt && haveSettledTypes(files) ? new RemoteParquet(source, found, files) : undefined;
    });
  }

  async #tableOf(selections: Selection[], work: Preparation): Promise<Table> {
    const plans = await fewAtOnce([...this.#files.entries()], ([at, file]) =>
      planPart(file, selections[at] as Selection),
    );
    const [all, report] = [plans.reduce((sum, { bytes }) => sum + bytes, 0), paced(work)];
    let arrived = 0;
    const count = (bytes: number): void => {
      arrived += bytes;
      report(() => ({ phase: 'downloading', fraction: arrived / all }));
    };
    const parts = await fewAtOnce(plans, ({ get }) => get(work.signal, count));
    const copies = parts.map(({ file }) => file);
    const listing = { files: copies, notices: this.#found.notices, lone: isLone(this.#source, this.#found) };
    const table = await prepareListed(this.#source, listing, { signal: work.signal, report: () => {} });
    return { ...table, spools: [...parts.map(({ spool }) => spool), ...table.spools], copies };
  }

  /** The table's columns, which takes no further request. */
  outline(work: Preparation): Promise<Table> {
    return this.#tableOf(
      this.#files.map(() => ({ groups: [], columns: [] })),
      work,
    );
  }

  get #names(): string[] {
    return this.#files[0]?.metadata.tree.children.map(({ element }) => element.name) ?? [];
  }

  /** For the row groups of all the files in turn. Undefined where nothing can be known. */
  #boundsOf({ name, dtype }: Field): Bounds[] | undefined {
    const listed = this.#files.map(({ object }) => fileOf(object, object.url));
    const partitions = isLone(this.#source, this.#found) ? undefined : partitionsOf(listed, this.#source.options);
    const partitionIn = ({ url }: RemoteObject) => partitions?.get(url)?.find((each) => each.name === name);
    const [column, first] = [this.#names.indexOf(name), this.#files[0] && partitionIn(this.#files[0].object)];
    if (kindOf(dtype) === 'nested' || column >= 0 === (first !== undefined) || (first && !sameType(first.dtype, dtype)))
      return undefined;
    return this.#files.flatMap(({ object, metadata }) => {
      const partition = partitionIn(object);
      return partition ? metadata.groups.map(() => partitionBounds(partition)) : boundsOf(metadata, column, dtype);
    });
  }

  async #neededGroups({ filters, rows }: Demand, fields: Field[]): Promise<boolean[]> {
    let before = 0;
    let needed = this.#files.flatMap(({ metadata }) =>
      metadata.groups.map((group) => (before += group.rows) - group.rows < rows),
    );
    for (const { test, names } of filters) {
      const columns = columnsIn(test.expr).flatMap((name) => {
        const field = fields.find((each) => each.name === names.get(name));
        const bounds = field && this.#boundsOf(field);
        return bounds ? { name, dtype: field.dtype, bounds } : [];
      });
      // A test may fail on a bound that is no real value.
      const may = columns.length > 0 ? await mayHoldIn(test, columns).catch(() => []) : [];
      needed = needed.map((is, at) => is && may[at] !== false);
    }
    return needed;
  }

  /**
   * A table that serves `demand` as the whole file would, or undefined if all of it is needed. `fields` are those of
   * `outline`.
   */
  async tableFor(demand: Demand, fields: Field[], work: Preparation): Promise<Table | undefined> {
    const columns = this.#names.flatMap((name, at) => (demand.columns.has(name) ? at : []));
    const needed = await this.#neededGroups(demand, fields);
    if (columns.length === this.#names.length && needed.every(Boolean)) return undefined;
    let place = 0;
    const selections = this.#files.map(({ metadata }) => ({
      groups: metadata.groups.flatMap((_, at) => (needed[place++] ? at : [])),
      columns,
    }));
    return this.#tableOf(selections, work);
  }
}
