import { ProblemError } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { columnsIn } from '../../model/remembered.ts';
import type { ColumnOptions } from './guess.ts';
import { typeOfName } from './reading.ts';
import type { DType } from '../../model/dtype.ts';

function typesByColumn(options: ReadOptions, option: 'schema' | 'schema_overrides'): [string, DType][] {
  return (options[option] ?? []).map(({ column, type: name }) => {
    const type = typeOfName(name);
    if (type) return [column, type];
    const reason = `asks for “${name}” in column “${column}”, but text can be read only as String, Categorical, Boolean, an integer or float type, Decimal, Date, Time, or Datetime with no zone, in UTC or at a fixed offset such as Etc/GMT-1`;
    throw new ProblemError({ kind: 'bad-option', option, reason });
  });
}

/** What the read options ask of each column, by its name. */
export function columnOptionsIn(options: ReadOptions): (name: string) => ColumnOptions {
  const types = new Map([...typesByColumn(options, 'schema'), ...typesByColumn(options, 'schema_overrides')]);
  const { null_values = [], read_as = [], decimal_comma, try_parse_dates = true } = options;
  const infers = options.infer_schema !== false && options.infer_schema_length !== 0 && !options.lines;
  const remembered = columnsIn(options.remembered);
  return (name) => {
    const as = read_as.filter(({ column }) => column === name).map((choice) => choice.as);
    return {
      type: types.get(name) ?? (infers || as.length > 0 ? undefined : 'String'),
      as,
      mark: decimal_comma === undefined ? undefined : decimal_comma ? ',' : '.',
      nulls: null_values.filter(({ column = name }) => column === name).map(({ value }) => value),
      dates: try_parse_dates,
      verbatim: !infers,
      separator: options.separator,
      remembered: remembered(name),
    };
  };
}
