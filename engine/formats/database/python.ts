import { kindOf, type Kind } from '../../model/dtype.ts';
import { called, typeCode } from '../../model/python-text.ts';
import { quoteText } from '../../model/quote-text.ts';
import { fileName } from '../../store/remote/address.ts';
import { setsTypes } from '../options.ts';
import { columnCode, noPython, picked, type PythonCode, type PythonSource } from '../python-reader.ts';

/** Both arguments are Python expressions. */
type PythonRead = (sql: string, path: string) => string;

/** Drivers give these as text, or as a type whose text this is. */
const PARSERS: Partial<Record<Kind, string>> = {
  date: '.cast(pl.String).str.to_date("%Y-%m-%d")',
  datetime: '.cast(pl.String).str.replace("T", " ").str.to_datetime("%Y-%m-%d %H:%M:%S%.f")',
};

export function databaseInPython({ source, table, fields }: PythonSource, read: PythonRead): PythonCode {
  const { sql = '', detected, unlikePython = [] } = table;
  const reasons = [...unlikePython, ...(setsTypes(detected) ? ['its read options set types'] : [])];
  if (reasons.length > 0) throw noPython(fileName(source.files[0] ?? ''), reasons);
  const isWhole = !detected.columns?.length && !detected.new_columns;
  const columns = isWhole ? fields.map(({ name }) => columnCode(name)) : picked(detected, fields);
  const typed = fields.map(
    (field, at) => `${columns[at]}${PARSERS[kindOf(field.dtype)] ?? ''}.cast(${typeCode(field.dtype)})`,
  );
  return {
    isFitted: true,
    readers: [({ path }) => [read(quoteText(sql), path), '.lazy()', called('.select', typed)]],
  };
}
