// Prepared files as one table.
import { columnOf, type Column } from '../../model/column.ts';
import { typeName, type Field } from '../../model/dtype.ts';
import type { Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { columnsIn, rememberedOf, type Remembered } from '../../model/remembered.ts';
import { alias, lit } from '../../polars/expr.ts';
import { withColumns, type Frame } from '../../polars/frame.ts';
import { refuseRepeats } from '../shaping.ts';
import type { Origin, Table, Written } from '../table.ts';
import { uniqueNames } from '../types/names.ts';
import { readingsKey } from '../types/reading.ts';
import type { Alignment } from './align.ts';
import type { HivePartition } from './hive.ts';
import { inFile, type Member } from './member.ts';
import { stack, type StackedFile } from './stack.ts';
import { commonNotation, withNotations } from '../../model/notation/notation.ts';

export interface Parts {
  members: Member[];
  alignment: Alignment;
  partitions: Map<string, HivePartition[]>;
  pathColumn: string | undefined;
  /** The first column names each row's sheet. */
  namesSheets?: boolean;
}

/** One notice of each kind for each column, so that a thousand files do not give a thousand warnings. */
function gatheredNotices(members: Member[], fields: Field[]): Problem[] {
  const gathered = new Map<string, { notice: Problem; file: string; others: number }>();
  for (const { origin, leader, table, settled = [] } of members) {
    for (const notice of leader ? [] : [...table.notices, ...settled]) {
      if (notice.kind === 'unused-option' && fields.some(({ name }) => name === notice.column)) continue;
      const key = JSON.stringify([notice.kind, notice.column]);
      const known = gathered.get(key);
      if (!known) gathered.set(key, { notice, file: origin.name, others: 0 });
      else if (known.file !== origin.name) known.others++;
    }
  }
  const leaders = members.filter(({ leader }) => !leader).length;
  return [...gathered.values()].flatMap(({ notice, file, others }) =>
    // The column would be text in any case, for the sake of the other files.
    notice.kind === 'kept-as-text' && others + 1 < leaders ? [] : inFile(notice, file, others),
  );
}

function sharedOptions([first, ...others]: ReadOptions[]): ReadOptions {
  const isShared = ([option, value]: [string, unknown]) =>
    others.every((other) => JSON.stringify(other[option as keyof ReadOptions]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(first ?? {}).filter(isShared));
}

function sharedDialect(members: Member[]): Written | undefined {
  const all = members.flatMap(({ table }) => table.written ?? []);
  const dialects = new Set(
    all.map(({ separator, quote, encoding, hasHeader }) => JSON.stringify([separator, quote, encoding, hasHeader])),
  );
  if (!all[0] || all.length < members.length || dialects.size > 1) return undefined;
  const hasFractions = ({ table }: Member) => table.columns.some(({ kind }) => kind === 'float' || kind === 'decimal');
  const marks = new Set(members.filter(hasFractions).map(({ table }) => table.written?.decimalComma));
  if (marks.size > 1) return undefined;
  return {
    ...all[0],
    titles: undefined,
    quotesAll: all.every(({ quotesAll }) => quotesAll),
    decimalComma: all.some(({ decimalComma }) => decimalComma),
  };
}

/** The files' columns, each with the notation that the files agree on. */
function notedColumns(tables: Table[]): Column[] {
  const columns = new Map<string, Column[]>();
  for (const column of tables.flatMap((table) => table.columns)) {
    if (!columns.has(column.name)) columns.set(column.name, []);
    columns.get(column.name)?.push(column);
  }
  return [...columns.values()].map((alike) => ({
    ...(alike[0] as Column),
    notation: commonNotation(alike.map(({ notation }) => notation)),
  }));
}

/** The types that the files were given together, and the notation that they agree on. */
function learntFrom(tables: Table[], fields: Field[]): Remembered {
  const all = tables.flatMap(({ learnt }) => learnt ?? []);
  const files = all.map(columnsIn);
  const columns = fields.map(({ name, dtype }) => {
    const each = files.map((columnIn) => columnIn(name));
    const isKnown = each.some(({ type }) => type !== undefined);
    return { name, type: isKnown ? typeName(dtype) : undefined, ...commonNotation(each) };
  });
  return rememberedOf(commonNotation(all), columns);
}

const asText = <Each extends Field>(field: Each): Each => ({ ...field, dtype: 'String' });

/** The partitions follow the files' columns, and the paths come last. */
export async function unite(
  { members, alignment, partitions, pathColumn, namesSheets }: Parts,
  signal: AbortSignal,
): Promise<Table> {
  const [first] = members as [Member];
  const names = new Set(alignment.fields.map(({ name }) => name));
  const keys = partitions.get(first.origin.path) ?? [];
  const data = [...alignment.fields, ...keys.filter(({ name }) => !names.has(name))];
  const sheetColumn = namesSheets ? uniqueNames([...data.map(({ name }) => name), 'sheet']).slice(-1) : [];
  const fields = [...sheetColumn.map((name): Field => ({ name, dtype: 'String' })), ...data];
  const path: Field[] = pathColumn === undefined ? [] : [{ name: pathColumn, dtype: 'String' }];
  refuseRepeats(
    'include_file_paths',
    [...fields, ...path].map(({ name }) => name),
  );

  const withSheet = (frame: Frame, { sheet, name }: Origin): Frame =>
    sheetColumn.reduce((rows, column) => withColumns(rows, [alias(lit(sheet ?? name), column)]), frame);
  /** A file that follows another shares its frame and its fields. */
  function stackedFiles(own: (member: Member) => Pick<StackedFile, 'frame' | 'fields'>): StackedFile[] {
    let shared: ReturnType<typeof own> | undefined;
    return members.map((member) => {
      const { origin, leader } = member;
      shared = (leader && shared) ?? own(member);
      return { ...shared, origin, leader, partitions: partitions.get(origin.path) ?? [] };
    });
  }
  const fieldsOf = (member: Member): Field[] =>
    [...fields.slice(0, sheetColumn.length), ...member.fields].map(({ name, dtype }) => ({
      name,
      dtype: dtype === 'String' && alignment.blankAsText.has(name) ? 'Null' : dtype,
    }));
  const files = stackedFiles((member) => ({
    frame: withSheet(member.table.frame, member.origin),
    fields: fieldsOf(member),
  }));
  const typed = await stack(files, fields, pathColumn, signal);
  const leaders = members.filter(({ leader }) => !leader);
  const dialect = sharedDialect(leaders);
  const spelt = stackedFiles((member) => ({
    frame: withSheet((member.table.written ?? member.table).frame, member.origin),
    fields: fieldsOf(member).map(asText),
  })).map((file) => ({
    ...file,
    partitions: file.partitions.map((partition) => ({ ...asText(partition), value: partition.written })),
  }));
  const text = dialect && (await stack(spelt, fields.map(asText), pathColumn, signal));

  const tables = leaders.map(({ table }) => table);
  const unlike = new Set(tables.flatMap(({ unlikePython = [] }) => unlikePython));
  if (alignment.notices.length > 0) unlike.add('the files have different columns or types');
  const readings = new Map(tables.flatMap(({ readings = [] }) => readings).map((way) => [readingsKey(way), way]));
  const firsts = new Map(first.table.columns.map((column) => [`${typeName(column.dtype)} ${column.name}`, column]));
  const columns = withNotations([...fields, ...path].map(columnOf), notedColumns(tables)).map((column) => {
    const { format, decimals } = firsts.get(`${typeName(column.dtype)} ${column.name}`) ?? {};
    return { ...column, ...(format !== undefined && { format }), ...(decimals !== undefined && { decimals }) };
  });
  return {
    format: first.table.format,
    columns,
    rows: members.some(({ rows }) => rows === undefined)
      ? undefined
      : members.reduce((sum, { rows = 0 }) => sum + rows, 0),
    frame: typed.frame,
    sheetColumn: sheetColumn[0],
    notices: [...alignment.notices, ...gatheredNotices(members, fields)],
    detected: sharedOptions(tables.map(({ detected }) => detected)),
    learnt: learntFrom(tables, alignment.fields),
    readings: [...readings.values()],
    written: dialect && text && { ...dialect, frame: text.frame },
    spools: [...tables.flatMap(({ spools }) => spools), ...typed.spools, ...(text?.spools ?? [])],
    unlikePython: unlike.size > 0 ? [...unlike] : undefined,
  };
}
