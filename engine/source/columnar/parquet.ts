import { parquetMetadata, parquetSchema, type FileMetaData, type SchemaElement } from 'hyparquet';
import type { Field } from '../../polars/dtype.ts';
import { col } from '../../polars/expr.ts';
import { slice, type Frame } from '../../polars/frame.ts';
import { overflowed } from '../../polars/parquet-types.ts';
import { complaintAbout } from '../../polars/probe.ts';
import { hasRow } from '../../polars/retype.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanParquet } from '../../polars/scan.ts';
import { ProblemError } from '../../protocol/problem.ts';
import type { Origin } from '../table.ts';
import { undecodable, type Opened } from './columnar.ts';
import { EXTENSION, hideExtensions, mendedCopy, overwrite, readFooter } from './footer.ts';
import { decoded, lateTimes } from './parquet-columns.ts';
import { rowsOf, withReadableSchema } from './parquet-schema.ts';

/** The columns that Polars gave for each footer's schema, which saves asking it about each of thousands of files. */
export type KnownSchemas = Map<string, Field[]>;

const ARROW_SCHEMA = 'ARROW:schema';
/** Opening must stay quick, and a table that marks "always" with the year 9999 does so often. */
const ROWS_CHECKED_FOR_FAR_DATES = 1_000_000;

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

/** Spark's timestamp columns that hold a date before 1677 or after 2262. */
async function farColumns(frame: Frame, columns: SchemaElement[]): Promise<SchemaElement[]> {
  const far: SchemaElement[] = [];
  for (const column of columns.filter(
    ({ type, repetition_type }) => type === 'INT96' && repetition_type !== 'REPEATED',
  )) {
    if (await hasRow(slice(frame, 0, ROWS_CHECKED_FOR_FAR_DATES), overflowed(col(column.name)))) far.push(column);
  }
  return far;
}

function refusal(file: string, complaint: string, metadata?: FileMetaData): ProblemError {
  const split = metadata?.row_groups[0]?.columns.some(
    ({ meta_data }) => meta_data?.type === 'FIXED_LEN_BYTE_ARRAY' && meta_data.encodings.includes('BYTE_STREAM_SPLIT'),
  );
  if (!split) return undecodable(file, 'Parquet', complaint);
  const what = 'has a fixed-length column in the BYTE_STREAM_SPLIT encoding';
  return new ProblemError({ kind: 'unsupported-file', file, what, advice: 'write it again in another encoding' });
}

export async function openParquet(origin: Origin, known: KnownSchemas = new Map()): Promise<Opened> {
  const { footer, position } = await readFooter(origin, 'Parquet', 'PAR1');
  const { metadata, columns = [] } = parseFooter(footer) ?? {};
  const arrowSchema = metadata?.key_value_metadata?.find(({ key }) => key === ARROW_SCHEMA)?.value ?? '';
  const mended = (undecoded: SchemaElement[] = []) =>
    metadata ? withoutExtensions(withReadableSchema(footer, metadata, undecoded), arrowSchema) : footer;
  let copy = await mendedCopy(origin, mended(), position, footer);
  const scan = () => scanParquet([copy?.path ?? origin.path]);

  const signature = JSON.stringify([metadata?.schema ?? origin.path, arrowSchema]);
  let stored = known.get(signature);
  if (!stored) {
    let complaint = complaintAbout(scan());
    const bare = arrowSchema !== '' && /parse time zone|not yet implemented/.test(complaint ?? '');
    if (bare) {
      // Parquet's own types describe the same values, without the Arrow type that Polars lacks.
      copy = await mendedCopy(origin, overwrite(Buffer.from(mended()), ARROW_SCHEMA, 'ARROW:hidden'), position, footer);
      complaint = complaintAbout(scan());
    }
    if (complaint !== undefined) throw refusal(origin.name, complaint, metadata);
    stored = await schemaOf(scan());
    if (!bare) known.set(signature, stored);
  }
  const late = metadata ? lateTimes(metadata, columns) : [];
  // Polars follows an Arrow schema, whatever Parquet's own says.
  const undecoded = arrowSchema === '' ? [...late, ...(await farColumns(scan(), columns))] : [];
  if (undecoded.length > 0) {
    copy = await mendedCopy(origin, mended(undecoded), position, footer);
    stored = await schemaOf(scan());
  }

  const plain = scan();
  const { frame, fields } = decoded(plain, stored, columns);
  return {
    frame,
    fields,
    rows: metadata ? rowsOf(metadata) : await countRows(plain),
    notices: late.map(({ name }) => ({ kind: 'end-of-day', name, column: name, kept: arrowSchema === '' })),
    spool: copy?.spool,
    unlikePython: copy || frame !== plain ? 'Polars reads some of its Parquet types differently.' : undefined,
  };
}
