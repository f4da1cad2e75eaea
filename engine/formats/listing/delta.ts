// A Delta table keeps the files of its deleted and replaced rows. Only its log says which files count.
import * as v from 'valibot';
import { ProblemError } from '../../model/problem.ts';
import { percentDecoded } from '../../store/remote/address.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';

export const DELTA_LOG = '_delta_log';

export interface DeltaLog {
  /** The table's name, for messages. */
  table: string;
  /** The names of the files in the log's folder. */
  names: string[];
  read(name: string): Promise<Buffer>;
}

const actionSchema = v.object({
  add: v.nullish(v.object({ path: v.string(), deletionVector: v.nullish(v.object({})) })),
  remove: v.nullish(v.object({ path: v.string() })),
  sidecar: v.nullish(v.object({})),
  protocol: v.nullish(v.object({ minReaderVersion: v.number(), readerFeatures: v.nullish(v.array(v.string())) })),
  metaData: v.nullish(
    v.object({
      partitionColumns: v.nullish(v.array(v.string())),
      configuration: v.nullish(v.record(v.string(), v.unknown())),
    }),
  ),
});
type Action = v.InferOutput<typeof actionSchema>;

const COMMIT = /^(\d{20})\.json$/;
const CHECKPOINT = /^(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10}))?\.parquet$/;
const NEWEST_READER = 3;
/** These change no file's rows, or are refused where the table uses them. */
const KNOWN_FEATURES =
  /^(timestampNtz|typeWidening|variantType|vacuumProtocolCheck|deletionVectors|columnMapping|v2Checkpoint)(-preview)?$/;

export const unreadableTable = (file: string, what: string): ProblemError =>
  new ProblemError({
    kind: 'unsupported-file',
    file,
    what,
    advice: 'export its rows to Parquet with the program that keeps it',
  });

const refusal = ({ table }: DeltaLog, has: string) => unreadableTable(table, `is a Delta table with ${has}`);

/** The newest checkpoint that has all its parts. */
function lastCheckpoint(names: string[]): { version: number; parts: string[] } {
  const found = new Map<string, { version: number; of: number; parts: string[] }>();
  for (const name of names) {
    const [, version, of = '1'] = CHECKPOINT.exec(name) ?? [];
    if (version === undefined) continue;
    const { parts = [] } = found.get(version + of) ?? {};
    found.set(version + of, { version: Number(version), of: Number(of), parts: [...parts, name] });
  }
  const whole = [...found.values()].filter(({ of, parts }) => parts.length === of);
  return whole.sort((a, b) => b.version - a.version)[0] ?? { version: -1, parts: [] };
}

async function recordsIn(name: string, bytes: Buffer): Promise<unknown[]> {
  if (COMMIT.test(name))
    return bytes
      .toString()
      .split('\n')
      .flatMap((line): unknown => (line.trim() ? JSON.parse(line) : []));
  const { parquetMetadata, parquetReadObjects, parquetSchema } = await import('hyparquet');
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  // A checkpoint's `remove` entries name files that it does not add, so they can be skipped.
  const columns = parquetSchema(metadata)
    .children.map(({ element }) => element.name)
    .filter((column) => column in actionSchema.entries && column !== 'remove');
  return parquetReadObjects({ file, metadata, columns });
}

async function actionsIn(log: DeltaLog, name: string): Promise<Action[]> {
  const bytes = await log.read(name);
  try {
    return v.parse(v.array(actionSchema), await recordsIn(name, bytes));
  } catch {
    throw refusal(log, `a damaged or unknown entry in its log (${name})`);
  }
}

/** The actions of the last checkpoint, and then those of each later commit. */
function historyOf(log: DeltaLog): Promise<Action[][]> {
  const { version, parts } = lastCheckpoint(log.names);
  const commits = log.names.filter((name) => Number(COMMIT.exec(name)?.[1]) > version).sort();
  const isWhole = commits.every((name, at) => parseInt(name, 10) === version + 1 + at);
  if (!isWhole || parts.length + commits.length === 0)
    throw refusal(log, 'a log that lacks commits, or has a newer kind of checkpoint');
  return fewAtOnce([...parts, ...commits], (name) => actionsIn(log, name));
}

function refuseUnknown(log: DeltaLog, actions: Action[]): void {
  const { minReaderVersion = 1, readerFeatures } = actions.findLast(({ protocol }) => protocol)?.protocol ?? {};
  const unknown = readerFeatures?.find((feature) => !KNOWN_FEATURES.test(feature));
  if (unknown) throw refusal(log, `the feature “${unknown}”`);
  if (minReaderVersion > NEWEST_READER) throw refusal(log, `reader version ${minReaderVersion}`);
  if (actions.some(({ sidecar }) => sidecar)) throw refusal(log, 'a checkpoint in sidecar files');
}

/** The files of the table's newest version, as paths below its folder, with `/`. */
export async function liveFiles(log: DeltaLog): Promise<Set<string>> {
  const history = await historyOf(log);
  const live = new Map<string, { hasDeletions: boolean }>();
  for (const actions of history) {
    // A commit that deletes rows of a file both removes and adds it, in either order.
    for (const { remove } of actions) if (remove) live.delete(percentDecoded(remove.path));
    for (const { add } of actions) if (add) live.set(percentDecoded(add.path), { hasDeletions: !!add.deletionVector });
  }
  const actions = history.flat();
  refuseUnknown(log, actions);
  const { partitionColumns, configuration } = actions.findLast(({ metaData }) => metaData)?.metaData ?? {};
  if ((configuration?.['delta.columnMapping.mode'] ?? 'none') !== 'none') throw refusal(log, 'column mapping');
  for (const [path, { hasDeletions }] of live) {
    if (hasDeletions) throw refusal(log, 'deletion vectors');
    if (/^(\/|[a-z][a-z\d+.-]*:\/)|(^|\/)\.\.\//i.test(path)) throw refusal(log, 'files outside its folder');
    if (partitionColumns?.some((column) => !`/${percentDecoded(path)}`.includes(`/${column}=`)))
      throw refusal(log, 'partitions that its folders do not name');
  }
  if (live.size === 0) throw new ProblemError({ kind: 'empty-file', file: log.table });
  return new Set(live.keys());
}

export const missingFromTable = (table: string, path: string): ProblemError =>
  unreadableTable(table, `is a Delta table with a missing file (${path})`);
