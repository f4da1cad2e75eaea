// JSON is read once into a spool of text, as Polars' own reader rounds long integers and drops keys that come late.
import { columnOf } from '../../model/column.ts';
import { kindOf, type Field } from '../../model/dtype.ts';
import { alias, cast, col } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { decodeJson, retyped } from '../../polars/retype.ts';
import type { Work } from '../../model/channel.ts';
import { readJson, underOptions, type JsonFindings } from './read/read.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { cached } from '../../store/cache.ts';
import { paced } from '../pace.ts';
import { askedTypes, withAskedTypes } from '../retype.ts';
import { spoolFrame, type Spool } from '../spool/frame.ts';
import type { Origin, Preparing, Table } from '../table.ts';
import { FirstNumbers, withDecimals, type Decimals } from './read/decimals.ts';

interface Spooled {
  decimals?: Decimals;
  spool: Spool;
  findings: JsonFindings;
}

function typedFrame(spool: Spool, fields: Field[]): Frame {
  const typed = fields.map(({ name, dtype }) => {
    if (kindOf(dtype) === 'nested') return alias(decodeJson(col(name), dtype), name);
    return alias(
      dtype === 'Int64' || dtype === 'Float64' ? cast(col(name), dtype) : retyped(col(name), 'String', dtype),
      name,
    );
  });
  return select(
    spoolFrame(
      spool,
      fields.map(({ name }) => name),
    ),
    typed,
  );
}

function tableOf(
  { spool, findings, decimals }: Spooled,
  format: string,
  { options }: Origin,
): { table: Table; fields: Field[] } {
  const { fields: found, notices } = underOptions(findings, options);
  const asked = askedTypes(options, found);
  // Text and decimals are made from the digits as written, not from a float.
  const fields = found.map(({ name, dtype }): Field => {
    const kind = kindOf(asked.get(name) ?? dtype);
    return { name, dtype: kind === 'text' || kind === 'decimal' ? 'String' : dtype };
  });
  const unasked = notices.filter(({ kind, column = '' }) => kind !== 'json-as-text' || !asked.has(column));
  const table: Table = {
    format,
    columns: withDecimals(fields.map(columnOf), decimals),
    rows: fields.length > 0 ? spool.rows : 0,
    frame: typedFrame(spool, fields),
    notices: unasked,
    detected: options,
    spools: [spool.folder],
    unlikePython:
      findings.notices.length > 0 ? ['it has values of mixed types, long integers or wrapped rows'] : undefined,
  };
  return { table, fields };
}

async function spoolJson(folder: string, format: string, origin: Origin, work: Work<Preparing>): Promise<Spooled> {
  const { SpoolWriter } = await import('../spool/spool.ts');
  const { path, name, options } = origin;
  let writer = new SpoolWriter(folder);
  let numbers = new FirstNumbers();
  const report = paced(work);
  // A partial table would show types that the options are about to change, or too few columns for the new names.
  const showsEarly = !options.schema && !options.schema_overrides && !options.new_columns;
  try {
    const findings = await withBytes(path, name, (bytes) =>
      readJson(bytes, options.n_rows ?? Infinity, options, {
        start() {
          writer.close();
          writer = new SpoolWriter(folder);
          numbers = new FirstNumbers();
        },
        row(row) {
          const { count, positions, cells } = row;
          numbers.see(row);
          for (let at = 0; at < count; at++) writer.putText(positions[at] as number, cells[at] as string);
          writer.endRow();
        },
        pause(fraction, soFar) {
          const spool = showsEarly && writer.written();
          report(() => ({
            phase: 'reading',
            fraction,
            table: spool
              ? tableOf({ spool, findings: soFar(), decimals: numbers.decimals }, format, origin).table
              : undefined,
          }));
        },
      }),
    );
    return { spool: writer.finish(), findings, decimals: numbers.decimals };
  } finally {
    writer.close();
  }
}

export async function prepareJson(origin: Origin, format: string, work: Work<Preparing>): Promise<Table> {
  const { encoding, ignore_errors, n_rows, raise_if_empty, json_path, has_header } = origin.options;
  const what = ['json', { encoding, ignore_errors, n_rows, raise_if_empty, json_path, has_header }];
  const { note } = await cached(origin, what, (folder) => spoolJson(folder, format, origin, work));
  const { table, fields } = tableOf(note, format, origin);
  const asked = await withAskedTypes(table.frame, fields, origin.options);
  // A `schema` may choose among the columns, and put them in another order.
  const decimals = new Map(table.columns.map(({ name, decimals }) => [name, decimals ?? null]));
  const columns = withDecimals(
    asked.columns,
    asked.columns.map(({ name }) => decimals.get(name) ?? null),
  );
  return { ...table, ...asked, columns, notices: [...table.notices, ...asked.notices] };
}
