// What Parquet and Arrow have in common, once Polars has a frame of the file.
import type { Field } from '../../model/dtype.ts';
import { alias, col } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import { renamedFields } from '../shaping.ts';
import { withAskedTypes } from '../retype.ts';
import type { Origin, Table } from '../table.ts';

export interface ColumnarScan {
  frame: Frame;
  fields: Field[];
  rows: number;
  /** The entry of the cache, where the frame reads a copy. */
  spool?: string;
  unlikePython?: string;
  notices?: Problem[];
}

const LACKS: [RegExp, string][] = [
  [/precision (<=|must be between 1 and) 38/, 'a decimal of more than 38 digits'],
  [/datatype Union/, 'a column of a union type'],
  [/interval|MonthDayNano/i, 'a column of an interval type'],
  [/LogicalType union/, 'a column of a type that is newer than this reader'],
  [/not yet implemented/, 'a list-view or run-end encoded column'],
  [/parse time zone/, 'a time zone that is not a named one or a whole number of hours'],
  [/delta dictionar/i, 'a dictionary that grows from batch to batch'],
  [/more than one occurrence/, 'two columns of the same name'],
];

/** Polars' complaint about a file, in a user's words. */
export function undecodable(file: string, format: string, complaint: string): ProblemError {
  const lack = LACKS.find(([pattern]) => pattern.test(complaint))?.[1];
  if (lack)
    return new ProblemError({
      kind: 'unsupported-file',
      file,
      what: `has ${lack}`,
      advice: 'write it again without that',
    });
  const stated = /(?:out of specification|out-of-spec): ([^\n"]{1,120})/i.exec(complaint)?.[1];
  return new ProblemError({ kind: 'undecodable-file', file, format, detail: stated });
}

export async function columnarTable(
  format: Table['format'],
  opened: ColumnarScan,
  { options }: Origin,
): Promise<Table> {
  const fields = renamedFields(opened.fields, options.new_columns);
  const frame = options.new_columns
    ? select(
        opened.frame,
        opened.fields.map(({ name }, at) => alias(col(name), fields[at]?.name ?? name)),
      )
    : opened.frame;
  const { rows, spool, unlikePython, notices = [] } = opened;
  const asked = await withAskedTypes(frame, fields, options);
  return {
    format,
    ...asked,
    notices: [...notices, ...asked.notices],
    rows,
    detected: options,
    spools: spool === undefined ? [] : [spool],
    unlikePython: unlikePython === undefined ? undefined : [unlikePython],
  };
}
