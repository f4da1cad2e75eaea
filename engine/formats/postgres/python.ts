import { called } from '../../model/python-text.ts';
import { databaseInPython } from '../database/python.ts';
import type { PythonCode, PythonSource } from '../python-reader.ts';

export const postgresInPython = (source: PythonSource): PythonCode =>
  databaseInPython(source, (sql, url) => called('pl.read_database_uri', [sql, url]));
