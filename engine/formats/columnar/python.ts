import { called } from '../../model/python-text.ts';
import { casts, given, picks, type PythonCode, type PythonSource } from '../python-reader.ts';

export function columnarInPython(callee: string, source: PythonSource): PythonCode {
  const { path, glob, storage_options, table, fields } = source;
  const hive_partitioning = given(table.detected.hive_partitioning, false);
  const reader = called(callee, [path], { hive_partitioning, glob, storage_options });
  return { links: [reader, ...picks(table.detected, fields), ...casts(table.detected, fields)] };
}
