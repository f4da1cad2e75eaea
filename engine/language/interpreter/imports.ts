import { unsupported } from '../faults.ts';
import type { Statement } from '../syntax/tree.ts';
import { importedHints } from '../vocabulary/llm/hints.ts';
import { membersOf } from './library.ts';
import type { Scope } from './scope.ts';

/** The modules that there are, and their names in the registry. A longer name comes before its start. */
const MODULES: [string, string][] = [
  ['polars.selectors', 'cs'],
  ['polars', 'pl'],
  ['numpy', 'np'],
  ['datetime', 'datetime'],
  ['decimal', 'decimal'],
  ['zoneinfo', 'zoneinfo'],
  ['io', 'io'],
  ['pathlib', 'pathlib'],
  ['sys', 'sys'],
  ['math', 'math'],
  ['functools', 'functools'],
  ['operator', 'operator'],
];

// Outside a class, annotations are never evaluated, so what they import need not exist.
const FOR_ANNOTATIONS = /^(__future__|collections\.abc)(\.|$)/;

const INSTEAD: [RegExp, string][] = [
  [/^(pandas|pyarrow|dask|pyspark)$/, 'Use Polars: pl.read_csv, pl.DataFrame and their methods.'],
  [/sql|duckdb|psycopg|odbc|connectorx|adbc/, 'Use pl.read_database_uri, which reads SQLite and PostgreSQL.'],
  [/^re$/, 'Use str.contains, str.extract or str.replace on an expression.'],
  [/^(os|glob|shutil|csv|json)$/, 'Use pathlib.Path, or give a path or a glob to a reader such as pl.scan_csv.'],
];

function pathOf(imported: string): string {
  const [module, name] = MODULES.find(([module]) => `${imported}.`.startsWith(`${module}.`)) ?? [];
  if (module !== undefined) return name + imported.slice(module.length);
  const [top = ''] = imported.split('.');
  const instead = INSTEAD.find(([pattern]) => pattern.test(top))?.[1];
  throw unsupported(`Importing ${top}`, instead ?? `A script can import ${MODULES.map(([name]) => name).join(', ')}.`);
}

export async function importAll({ names }: Statement & { is: 'import' }, scope: Scope): Promise<void> {
  for (const { path, as, whole } of names) {
    const hints = FOR_ANNOTATIONS.test(path) ? [[as, null] as const] : importedHints(path, as);
    if (hints) {
      for (const [name, value] of hints) scope.set(name, value);
      continue;
    }
    const known = pathOf(path);
    if (as !== '*') scope.set(as, await scope.session.lookUp(whole ? pathOf(as) : known));
    else for (const name of membersOf(known) ?? []) scope.set(name, await scope.session.lookUp(`${known}.${name}`));
  }
}
