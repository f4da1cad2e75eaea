import type { SchemaElement } from 'hyparquet';
import { Encodings, ParquetTypes } from 'hyparquet/src/constants.js';
import { MOST_ROWS, slice } from '../../polars/frame.ts';
import { withDecodedLeaves } from '../../polars/leaves.ts';
import { hasNanoseconds } from '../../polars/parquet-types.ts';
import { complaintAbout } from '../../polars/probe.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanParquet } from '../../polars/scan.ts';
import type { Work } from '../../model/channel.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { Origin, Preparing, Table } from '../table.ts';
import { arrowLeaves, SCHEMA_IN } from '../columnar/arrow-schema.ts';
import { undecodable, columnarTable, type ColumnarScan } from '../columnar/columnar.ts';
import { endOfDayNotices } from '../columnar/counts.ts';
import { readFooter } from '../columnar/footer.ts';
import { EXTENSION, hideExtensions, mendedCopy, overwrite } from '../columnar/mended-copy.ts';
import { decoderOf, parquetLeaves } from './columns.ts';
import { withoutForeignFields } from './fields.ts';
import { gzipChunks, joinGzipMembers } from './gzip.ts';
import { ARROW_SCHEMA, arrowMessageOf, parseFooter, type Metadata } from './metadata.ts';
import { misreadLeaves } from './misread.ts';
import { withReadableSchema } from './schema.ts';

const LARGE_FOOTER = 2 ** 18;
const SHORT_PAGE = /failed to fill whole buffer/;
/** These are shown while the rest is searched for values that Polars misreads. */
const FIRST_ROWS = 1_000_000;

/** A footer that our parser refuses is still given to Polars, only without mending. */
function metadataIn(footer: Buffer): Metadata | undefined {
  try {
    return parseFooter(footer);
  } catch {
    return undefined;
  }
}

function withoutExtensions(footer: Buffer, arrowSchema: string): Buffer {
  const schema = Buffer.from(arrowSchema, 'base64');
  if (!schema.includes(EXTENSION)) return footer;
  return overwrite(Buffer.from(footer), arrowSchema, hideExtensions(schema).toString('base64'));
}

function refusal(file: string, complaint: string, metadata?: Metadata): ProblemError {
  const split = metadata?.groups[0]
    ?.chunks()
    .some(
      ({ type, encodings }) =>
        ParquetTypes[type] === 'FIXED_LEN_BYTE_ARRAY' && encodings.includes(Encodings.indexOf('BYTE_STREAM_SPLIT')),
    );
  if (!split) return undecodable(file, 'Parquet', complaint);
  const what = 'has a fixed-length column in the BYTE_STREAM_SPLIT encoding';
  return new ProblemError({ kind: 'unsupported-file', file, what, advice: 'write it again in another encoding' });
}

/** The types are right for the first `proven` rows. `provisional` says that a later row could change one. */
export async function openParquet(origin: Origin, proven: number): Promise<ColumnarScan & { provisional: boolean }> {
  const known = origin.knownSchemas;
  const { footer, position } = await readFooter(origin, 'Parquet', 'PAR1');
  const metadata = metadataIn(footer);
  const { arrowSchema = '', foreignFields = [] } = metadata ?? {};
  const own = withoutForeignFields(footer, foreignFields);
  let mendBody: ((copy: string) => Promise<void>) | undefined;
  const declared = metadata && arrowSchema !== '' ? arrowLeaves(arrowMessageOf(metadata), SCHEMA_IN.message) : [];
  // Arrow's times in seconds are stored as milliseconds, which Polars would take for seconds, and so read as null.
  // It panics on a zone that is an offset with minutes.
  let lacksArrowType = declared
    .flat()
    .some(
      ({ temporal }) =>
        (temporal?.kind === 'time' && temporal.unit === 's') || /^[-+]\d\d:?(?!00)\d\d$/.test(temporal?.zone ?? ''),
    );
  // Polars follows an Arrow schema, whatever Parquet's own says.
  const hidesArrow = (undecoded: SchemaElement[]) => arrowSchema !== '' && (lacksArrowType || undecoded.length > 0);
  function copyWith(undecoded: SchemaElement[] = []) {
    const mended = metadata ? withoutExtensions(withReadableSchema(own, metadata, undecoded), arrowSchema) : footer;
    const wanted = hidesArrow(undecoded) ? overwrite(Buffer.from(mended), ARROW_SCHEMA, 'ARROW:hidden') : mended;
    return mendedCopy(origin, wanted, position, footer, mendBody);
  }
  let copy = await copyWith();
  const scan = (from = copy) => scanParquet([from?.path ?? origin.path]);
  const firstRows = (from = copy) => slice(scan(from), 0, proven);

  const signature = JSON.stringify([metadata?.schema ?? origin.path, arrowSchema]);
  let stored = known?.get(signature);
  if (!stored) {
    let complaint = complaintAbout(scan());
    lacksArrowType ||= arrowSchema !== '' && /parse time zone|not yet implemented/.test(complaint ?? '');
    const gzipped = metadata && SHORT_PAGE.test(complaint ?? '') ? gzipChunks(metadata) : [];
    if (gzipped.length > 0) mendBody = (path) => joinGzipMembers(path, gzipped);
    if (lacksArrowType || mendBody) {
      copy = await copyWith();
      complaint = complaintAbout(scan());
    }
    if (complaint !== undefined) throw refusal(origin.name, complaint, metadata);
    stored = await schemaOf(scan());
    if (!lacksArrowType && !mendBody) known?.set(signature, stored);
  }
  if (!metadata) return { frame: scan(), fields: stored, rows: await countRows(scan()), provisional: false };

  let leaves = parquetLeaves(metadata, stored);
  const { misread, searched } = await misreadLeaves(metadata, leaves.flat(), firstRows(), async (elements) =>
    firstRows(await copyWith(elements)),
  );
  const undecoded = misread.map(({ element }) => element);
  if (undecoded.length > 0) {
    copy = await copyWith(undecoded);
    leaves = parquetLeaves(metadata, (stored = await schemaOf(scan())));
  }
  const tooFine = new Map<SchemaElement, string>();
  for (const leaf of misread)
    if (leaf.element.type === 'INT96' && (await leaf.has(firstRows(), hasNanoseconds)))
      tooFine.set(leaf.element, leaf.column);

  const hidden = hidesArrow(undecoded) ? declared : [];
  const decoders = leaves.map((column, at) =>
    column.map((leaf, place) => decoderOf(leaf, hidden[at]?.[place], tooFine.has(leaf.element))),
  );
  // Unless it is told the schema, each plan that is loaded keeps its own decoded footer until the garbage is collected.
  const plain = scanParquet([copy?.path ?? origin.path], footer.length > LARGE_FOOTER ? { schema: stored } : {});
  const { frame, fields } = withDecodedLeaves(plain, stored, decoders);
  const { rows } = metadata;
  return {
    frame,
    fields,
    rows,
    notices: [
      ...endOfDayNotices(misread.flatMap(({ dtype, column }) => (dtype === 'Time' ? column : []))),
      ...[...new Set(tooFine.values())].map((name): Problem => ({ kind: 'far-nanoseconds', name, column: name })),
    ],
    spool: copy?.spool,
    unlikePython: copy || frame !== plain ? 'it has Parquet types that Polars reads otherwise' : undefined,
    provisional: searched && rows > proven,
  };
}

export async function prepareParquet(origin: Origin, { signal, report }: Work<Preparing>): Promise<Table> {
  const { n_rows: wanted = MOST_ROWS } = origin.options;
  const first = await openParquet(origin, FIRST_ROWS);
  if (!first.provisional || wanted <= FIRST_ROWS) return columnarTable('parquet', first, origin);
  const start = { ...first, frame: slice(first.frame, 0, FIRST_ROWS), rows: FIRST_ROWS };
  report({ phase: 'reading', fraction: FIRST_ROWS / first.rows, table: await columnarTable('parquet', start, origin) });
  signal.throwIfAborted();
  return columnarTable('parquet', await openParquet(origin, wanted), origin);
}
