import { parquetMetadata, parquetSchema, type FileMetaData, type SchemaElement } from 'hyparquet';
import type { Field } from '../../polars/dtype.ts';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { slice, withColumns, type Frame } from '../../polars/frame.ts';
import { FAR_TIMESTAMP, farTimestamp, intervalText, overflowed, uuidText } from '../../polars/parquet-types.ts';
import { complaintAbout } from '../../polars/probe.ts';
import { hasRow } from '../../polars/retype.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanParquet } from '../../polars/scan.ts';
import type { Origin } from '../table.ts';
import { undecodable, type Opened } from './columnar.ts';
import { EXTENSION, hideExtensions, mendedCopy, overwrite, readFooter } from './footer.ts';
import { annotationOf, withReadableSchema } from './parquet-schema.ts';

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

function decoderOf(element: SchemaElement): ((bytes: Expr) => Expr) | undefined {
  const type = annotationOf(element);
  if (type === 'JSON' || type === 'ENUM') return (bytes) => cast(bytes, 'String');
  if (element.type === 'INT96') return farTimestamp;
  return type === 'UUID' ? uuidText : type === 'INTERVAL' ? intervalText : undefined;
}

/** Turns the columns that Polars gives as bytes into what their annotations say. */
function decoded(frame: Frame, stored: Field[], columns: SchemaElement[]): Pick<Opened, 'frame' | 'fields'> {
  const exprs: Expr[] = [];
  const fields = stored.map(({ name, dtype }, at): Field => {
    const decode = dtype === 'Binary' && columns[at] && decoderOf(columns[at]);
    if (!decode) return { name, dtype };
    exprs.push(alias(decode(col(name)), name));
    return { name, dtype: decode === farTimestamp ? FAR_TIMESTAMP : 'String' };
  });
  return { frame: exprs.length > 0 ? withColumns(frame, exprs) : frame, fields };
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

export async function openParquet(origin: Origin, known: KnownSchemas = new Map()): Promise<Opened> {
  const { footer, position } = await readFooter(origin, 'Parquet', 'PAR1');
  const { metadata, columns = [] } = parseFooter(footer) ?? {};
  const arrowSchema = metadata?.key_value_metadata?.find(({ key }) => key === ARROW_SCHEMA)?.value ?? '';
  const mended = (asBytes: SchemaElement[] = []) =>
    metadata ? withoutExtensions(withReadableSchema(footer, metadata, asBytes), arrowSchema) : footer;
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
    if (complaint !== undefined) throw undecodable(origin.name, 'Parquet', complaint);
    stored = await schemaOf(scan());
    if (!bare) known.set(signature, stored);
  }
  const far = arrowSchema === '' ? await farColumns(scan(), columns) : [];
  if (far.length > 0) {
    copy = await mendedCopy(origin, mended(far), position, footer);
    stored = await schemaOf(scan());
  }

  const plain = scan();
  const { frame, fields } = decoded(plain, stored, columns);
  return {
    frame,
    fields,
    rows: metadata?.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0) ?? (await countRows(plain)),
    spool: copy?.spool,
    unlikePython: copy || frame !== plain ? 'Polars reads some of its Parquet types differently.' : undefined,
  };
}
