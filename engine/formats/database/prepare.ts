// A relation is read once into a spool of text, which expressions convert.
import type { Work } from '../../model/channel.ts';
import { columnOf } from '../../model/column.ts';
import { kindOf, type Field } from '../../model/dtype.ts';
import { alias, binary, col, lit, type Expr } from '../../polars/expr.ts';
import { select } from '../../polars/frame.ts';
import { coding } from '../../polars/functions/text.ts';
import { retyped } from '../../polars/retype.ts';
import { KEEP_NOTE } from '../../store/cache-notes.ts';
import { cachedAs, newEntry, writeNote } from '../../store/cache.ts';
import { chosenSheet, firstShown } from '../book.ts';
import { paced } from '../pace.ts';
import { askedTypes, withAskedTypes } from '../retype.ts';
import { renamedFields } from '../shaping.ts';
import { spoolFrame, SpoolWriter, type Spool } from '../spool/spool.ts';
import type { Origin, Preparing, Table } from '../table.ts';
import { nextBatchSize, relationsOf, type Connector, type Cursor, type Findings } from './database.ts';

interface Spooled extends Findings {
  spool: Spool;
}

export interface DatabaseOrigin extends Pick<Origin, 'sheet' | 'options'> {
  format: string;
  connector: Connector;
  /** For a database file: its identity in the cache, and the file itself. */
  stored?: { identity: string; file: Origin };
}

const FIRST_BATCH = 100;

function converted({ name, dtype }: Field): Expr {
  if (dtype === 'Boolean') return binary(col(name), 'Eq', lit('1'));
  if (dtype === 'Binary') return coding('String').decode(col(name), { encoding: 'base64', strict: true });
  return retyped(col(name), 'String', dtype);
}

function tableOf({ spool, fields: found, ...rest }: Spooled, { format, options }: DatabaseOrigin): Table {
  const own = renamedFields(found, options.new_columns);
  const names = own.map(({ name }) => name);
  const asked = askedTypes(options, own);
  // Text and decimals are made from the digits as they came, not from a float.
  const isFromDigits = ({ name, dtype }: Field) =>
    dtype === 'Float64' && ['text', 'decimal'].includes(kindOf(asked.get(name) ?? dtype));
  const fields = own.map((field): Field => (isFromDigits(field) ? { ...field, dtype: 'String' } : field));
  return {
    ...rest,
    format,
    columns: fields.map(columnOf),
    rows: spool.rows,
    frame: select(
      spoolFrame(spool, names),
      fields.map((field) => alias(converted(field), field.name)),
    ),
    detected: options,
    spools: [spool.folder],
  };
}

async function spooled(cursor: Cursor, folder: string, origin: DatabaseOrigin, work: Work<Preparing>) {
  const { n_rows = Infinity, schema, schema_overrides } = origin.options;
  const [writer, report] = [new SpoolWriter(folder), paced(work)];
  const fetch = (count: number, have: number) => (have < n_rows ? cursor.next(Math.min(count, n_rows - have)) : []);
  try {
    for (let rows = await fetch(FIRST_BATCH, 0); rows.length > 0;) {
      // The database works on the next batch while this one is written.
      const coming = Promise.resolve(fetch(nextBatchSize(rows), writer.rows + rows.length));
      coming.catch(() => {});
      for (const row of rows) {
        row.forEach((cell, at) => cell !== null && writer.putText(at, cell));
        writer.endRow();
      }
      // A partial table would show types that the options are about to change.
      const spool = !schema && !schema_overrides && writer.written();
      report(() => ({
        phase: 'reading',
        fraction: 0,
        table: spool ? tableOf({ ...cursor.findings(), spool }, origin) : undefined,
      }));
      rows = await coming;
    }
    return { ...cursor.findings(), spool: writer.finish() };
  } finally {
    writer.close();
  }
}

export async function prepareRelation(origin: DatabaseOrigin, work: Work<Preparing>): Promise<Table> {
  const { connector, sheet, options, stored } = origin;
  const table = await connector.connect(async (database) => {
    const relations = await relationsOf(database, connector.name, options);
    const { sheet: relation, notices } = chosenSheet(relations, firstShown(relations), { ...connector, sheet });
    const make = async (folder: string) => spooled(await database.select(relation, options), folder, origin, work);
    const what = ['database', relation.sql, options.n_rows, options.encoding];
    const isKept = stored && relation.isStored;
    const { folder, note } = await (isKept
      ? cachedAs(stored.identity, what, make, [stored.file])
      : newEntry('', what, make));
    if (!isKept) await writeNote(folder, KEEP_NOTE, 0);
    return tableOf({ ...note, notices: [...notices, ...note.notices] }, origin);
  }, work.signal);
  const asked = await withAskedTypes(table.frame, table.columns, options);
  return { ...table, ...asked, notices: [...table.notices, ...asked.notices] };
}
