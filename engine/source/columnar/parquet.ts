import { parquetMetadata, parquetSchema, type FileMetaData, type SchemaElement } from 'hyparquet';
import type { Field } from '../../polars/dtype.ts';
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { withColumns } from '../../polars/frame.ts';
import { intervalText, uuidText } from '../../polars/parquet-types.ts';
import { complaintAbout } from '../../polars/probe.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanParquet } from '../../polars/scan.ts';
import type { Origin } from '../table.ts';
import { undecodable, type Opened } from './columnar.ts';
import { EXTENSION, hideExtensions, mendedCopy, overwrite, readFooter } from './footer.ts';
import { annotationOf, withReadableSchema } from './parquet-schema.ts';

/** The columns that Polars gave for each footer's schema, which saves asking it about each of thousands of files. */
export type KnownSchemas = Map<string, Field[]>;

const ARROW_SCHEMA = 'ARROW:schema';

/** Polars is the judge of what can be read, so a footer that this parser refuses only loses the shortcuts. */
function parseFooter(footer: Buffer): { metadata: FileMetaData; columns: SchemaElement[] } | undefined {
  try {
    const metadata = parquetMetadata(new Uint8Array(footer).buffer, { geoparquet: false });
    return { metadata, columns: parquetSchema(metadata).children.map(({ element }) => element) };
  } catch {
    return undefined;
  }
}

function spellerOf(element: SchemaElement): ((bytes: Expr) => Expr) | undefined {
  const type = annotationOf(element);
  if (type === 'JSON' || type === 'ENUM') return (bytes) => cast(bytes, 'String');
  return type === 'UUID' ? uuidText : type === 'INTERVAL' ? intervalText : undefined;
}

function withoutExtensions(footer: Buffer, arrowSchema: string): Buffer {
  const decoded = Buffer.from(arrowSchema, 'base64');
  if (!decoded.includes(EXTENSION)) return footer;
  return overwrite(Buffer.from(footer), arrowSchema, hideExtensions(decoded).toString('base64'));
}

export async function openParquet(origin: Origin, known: KnownSchemas = new Map()): Promise<Opened> {
  const { footer, position } = await readFooter(origin, 'Parquet', 'PAR1');
  const { metadata, columns = [] } = parseFooter(footer) ?? {};
  const arrowSchema = metadata?.key_value_metadata?.find(({ key }) => key === ARROW_SCHEMA)?.value ?? '';
  const mended = metadata ? withoutExtensions(withReadableSchema(footer, metadata), arrowSchema) : footer;
  let copy = mended === footer ? undefined : await mendedCopy(origin, mended, position, 'annotations');
  const scan = () => scanParquet([copy?.path ?? origin.path]);

  const signature = JSON.stringify([metadata?.schema ?? origin.path, arrowSchema]);
  let stored = known.get(signature);
  if (!stored) {
    let complaint = complaintAbout(scan());
    const bare = arrowSchema !== '' && /parse time zone|not yet implemented/.test(complaint ?? '');
    if (bare) {
      // Parquet's own types describe the same values, without the Arrow type that Polars lacks.
      copy = await mendedCopy(origin, overwrite(mended, ARROW_SCHEMA, 'ARROW:hidden'), position, 'schema');
      complaint = complaintAbout(scan());
    }
    if (complaint !== undefined) throw undecodable(origin.name, 'Parquet', complaint);
    stored = await schemaOf(scan());
    if (!bare) known.set(signature, stored);
  }

  const spelt: Expr[] = [];
  const fields = stored.map(({ name, dtype }, at): Field => {
    const speller = dtype === 'Binary' && columns[at] && spellerOf(columns[at]);
    if (speller) spelt.push(alias(speller(col(name)), name));
    return { name, dtype: speller ? 'String' : dtype };
  });
  return {
    frame: spelt.length > 0 ? withColumns(scan(), spelt) : scan(),
    fields,
    rows: metadata?.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0) ?? (await countRows(scan())),
    spool: copy?.spool,
    unlikePython: copy || spelt.length > 0 ? 'Polars reads some of its Parquet types differently.' : undefined,
  };
}
