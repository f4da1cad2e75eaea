import { called } from '../../model/python-text.ts';
import { databaseInPython } from '../database/python.ts';
import type { PythonCode, PythonSource } from '../python-reader.ts';

/** Python's own driver, since `read_database_uri` opens the file for writing and goes by the declared types. */
export const sqliteInPython = (source: PythonSource): PythonCode => ({
  ...databaseInPython(source, (sql, path) =>
    called('pl.read_database', [sql, `sqlite3.connect(pathlib.Path(${path}).as_uri() + "?mode=ro", uri=True)`], {
      infer_schema_length: 'None',
    }),
  ),
  urls: 'none',
});
