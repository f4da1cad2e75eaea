import { parquetMetadata, parquetSchema, type FileMetaData, type SchemaElement } from 'hyparquet';
import { binary, cast, col, isNull, lit, type Expr } from '../../polars/expr.ts';
import { slice, type Frame } from '../../polars/frame.ts';
import { overflowed } from '../../polars/parquet-types.ts';
import { complaintAbout } from '../../polars/probe.ts';
import { hasRow } from '../../polars/retype.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanParquet } from '../../polars/scan.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Origin, Table } from '../table.ts';
import { undecodable, columnarTable, type ColumnarScan } from '../columnar/columnar.ts';
import { EXTENSION, hideExtensions, mendedCopy, overwrite, readFooter } from '../columnar/footer.ts';
import { decoded, endOfDay, isFlat, lateTimes } from './columns.ts';
import { hasForeignFields, withoutForeignFields } from './fields.ts';
import { gzipChunks, joinGzipMembers } from './gzip.ts';
import { rowsOf, withReadableSchema } from './schema.ts';

const ARROW_SCHEMA = 'ARROW:schema';
const SHORT_PAGE = /failed to fill whole buffer/;
/** Opening must stay quick, and a table that marks "always" with the year 9999 does so often. */
const ROWS_CHECKED = 1_000_000;

/** Polars is the judge of what can be read, so a footer that this parser refuses only loses the mending. */
function parseFooter(footer: Buffer): { metadata: FileMetaData; columns: SchemaElement[] } | undefined {
  try {
    const metadata = parquetMetadata(new Uint8Array(footer).buffer, { geoparquet: false });
    return { metadata, columns: parquetSchema(metadata).children.map(({ element }) => element) };
  } catch {
    return undefined;
  }
}

function withoutExtensions(footer: Buffer, arrowSchema: string): Buffer {
  const schema = Buffer.from(arrowSchema, 'base64');
  if (!schema.includes(EXTENSION)) return footer;
  return overwrite(Buffer.from(footer), arrowSchema, hideExtensions(schema).toString('base64'));
}

/** Those of the columns in which an early row passes the test. */
async function where(frame: Frame, columns: SchemaElement[], test: (value: Expr, column: SchemaElement) => Expr) {
  const found: SchemaElement[] = [];
  for (const column of columns)
    if (await hasRow(slice(frame, 0, ROWS_CHECKED), test(col(column.name), column))) found.push(column);
  return found;
}

/** Without the cast, the reader itself would apply the test, to the stored counts. */
const readAsNull = (time: Expr): Expr => isNull(cast(time, 'Int64'));

const reachesMidnight = (count: Expr, column: SchemaElement): Expr =>
  binary(count, 'GtEq', lit(endOfDay(column) ?? 0n));

function refusal(file: string, complaint: string, metadata?: FileMetaData): ProblemError {
  const split = metadata?.row_groups[0]?.columns.some(
    ({ meta_data }) => meta_data?.type === 'FIXED_LEN_BYTE_ARRAY' && meta_data.encodings.includes('BYTE_STREAM_SPLIT'),
  );
  if (!split) return undecodable(file, 'Parquet', complaint);
  const what = 'has a fixed-length column in the BYTE_STREAM_SPLIT encoding';
  return new ProblemError({ kind: 'unsupported-file', file, what, advice: 'write it again in another encoding' });
}

export async function openParquet(origin: Origin): Promise<ColumnarScan> {
  const known = origin.knownSchemas;
  const { footer, position } = await readFooter(origin, 'Parquet', 'PAR1');
  const { metadata, columns = [] } = parseFooter(footer) ?? {};
  const arrowSchema = metadata?.key_value_metadata?.find(({ key }) => key === ARROW_SCHEMA)?.value ?? '';
  const own = metadata && hasForeignFields(metadata) ? withoutForeignFields(footer) : footer;
  const mended = (undecoded: SchemaElement[] = []) =>
    metadata ? withoutExtensions(withReadableSchema(own, metadata, undecoded), arrowSchema) : footer;
  let mendBody: ((copy: string) => Promise<void>) | undefined;
  const copyWith = (wanted: Buffer) => mendedCopy(origin, wanted, position, footer, mendBody);
  let copy = await copyWith(mended());
  const scan = (from = copy) => scanParquet([from?.path ?? origin.path]);

  const signature = JSON.stringify([metadata?.schema ?? origin.path, arrowSchema]);
  let stored = known?.get(signature);
  if (!stored) {
    let complaint = complaintAbout(scan());
    const bare = arrowSchema !== '' && /parse time zone|not yet implemented/.test(complaint ?? '');
    const gzipped = metadata && SHORT_PAGE.test(complaint ?? '') ? gzipChunks(metadata) : [];
    if (gzipped.length > 0) mendBody = (path) => joinGzipMembers(path, gzipped);
    if (bare || mendBody) {
      // Parquet's own types describe the same values, without the Arrow type that Polars lacks.
      copy = await copyWith(bare ? overwrite(Buffer.from(mended()), ARROW_SCHEMA, 'ARROW:hidden') : mended());
      complaint = complaintAbout(scan());
    }
    if (complaint !== undefined) throw refusal(origin.name, complaint, metadata);
    stored = await schemaOf(scan());
    if (!bare && !mendBody) known?.set(signature, stored);
  }
  const { late, unsure } = metadata ? lateTimes(metadata) : { late: [], unsure: [] };
  const undecoded: SchemaElement[] = [];
  // Polars follows an Arrow schema, whatever Parquet's own says.
  if (arrowSchema === '') {
    // Only the stored counts tell a true null from a lost 24:00:00.
    const suspects = await where(scan(), unsure, readAsNull);
    if (suspects.length > 0)
      late.push(...(await where(scan(await copyWith(mended(suspects))), suspects, reachesMidnight)));
    // Spark's timestamps may hold a date before 1677 or after 2262.
    const stamps = columns.filter((column) => column.type === 'INT96' && isFlat(column));
    undecoded.push(...late.filter(isFlat), ...(await where(scan(), stamps, overflowed)));
  }
  if (undecoded.length > 0) {
    copy = await copyWith(mended(undecoded));
    stored = await schemaOf(scan());
  }

  const plain = scan();
  const { frame, fields } = decoded(plain, stored, columns);
  return {
    frame,
    fields,
    rows: metadata ? rowsOf(metadata) : await countRows(plain),
    notices: late.map((column) => ({
      kind: 'end-of-day',
      name: column.name,
      column: column.name,
      kept: undecoded.includes(column),
    })),
    spool: copy?.spool,
    unlikePython: copy || frame !== plain ? 'Polars reads some of its Parquet types differently.' : undefined,
  };
}

export const prepareParquet = async (origin: Origin): Promise<Table> =>
  columnarTable('parquet', await openParquet(origin), origin);
