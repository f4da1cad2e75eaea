import { called } from '../../model/python-text.ts';
import { casts, picks, typesOf, type PythonCode, type PythonReader, type PythonSource } from '../python-reader.ts';

function readerOf(callee: string, { table: { detected }, fields }: PythonSource, ...then: string[]): PythonReader {
  const isWhole = !detected.columns?.length && !detected.new_columns;
  const typing = isWhole ? { schema: typesOf(fields) } : { infer_schema_length: 'None' };
  return ({ path, storage_options }) => [
    called(callee, [path], { ...typing, storage_options }),
    ...then,
    ...(isWhole ? [] : [...picks(detected, fields), ...casts(detected, fields)]),
  ];
}

export const ndjsonInPython = (source: PythonSource): PythonCode => ({ readers: [readerOf('pl.scan_ndjson', source)] });

export const jsonInPython = (source: PythonSource): PythonCode => ({
  readers: [readerOf('pl.read_json', source, '.lazy()')],
  urls: 'none',
});
