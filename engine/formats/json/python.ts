import { called } from '../../model/python-text.ts';
import { casts, picks, typesOf, type PythonCode, type PythonSource } from '../python-reader.ts';

function chain(
  callee: string,
  { path, storage_options, table: { detected }, fields }: PythonSource,
  ...then: string[]
) {
  const isWhole = !detected.columns?.length && !detected.new_columns;
  const typing = isWhole ? { schema: typesOf(fields) } : { infer_schema_length: 'None' };
  const reader = called(callee, [path], { ...typing, storage_options });
  return [reader, ...then, ...(isWhole ? [] : [...picks(detected, fields), ...casts(detected, fields)])];
}

export const ndjsonInPython = (source: PythonSource): PythonCode => ({ links: chain('pl.scan_ndjson', source) });

export const jsonInPython = (source: PythonSource): PythonCode => ({
  links: chain('pl.read_json', { ...source, storage_options: undefined }, '.lazy()'),
  isLocal: true,
});
