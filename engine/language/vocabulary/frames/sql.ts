// Polars' own SQL. Its table functions are read by the script's readers, so the same rules hold for their files.
import type { Frame } from '../../../polars/frame.ts';
import { emptyLike } from '../../../polars/rehearse.ts';
import { planSql, quoteName, sqlExpr, type SqlTable } from '../../../polars/sql/plan.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { FrameValue, PyObject, SeriesValue, type Value } from '../../values.ts';
import { frameOrSeries } from './arguments.ts';
import { keepsOrder, like } from './eager.ts';

type Tables = Map<string, Frame>;

const READERS: Record<string, [reader: string, options: Record<string, Value>]> = {
  csv: ['scan_csv', { try_parse_dates: true }],
  parquet: ['scan_parquet', {}],
  ipc: ['scan_ipc', {}],
  json: ['scan_ndjson', {}],
};

/** A text, a quoted name, a comment, or the call of a table function. */
const PIECES =
  /'[^']*'|"[^"]*"|`[^`]*`|\$\$.*?\$\$|(--[^\n]*|\/\*.*?\*\/)|\bread_(csv|parquet|ipc|json)\s*\(\s*'((?:[^']|'')*)'\s*\)/gis;

/** The query with each table function as a table named after its path, and those tables. */
async function withFilesRead(query: string, cx: Context): Promise<[string, Tables]> {
  const formats = new Map<string, string>();
  const plain = query.replace(PIECES, (piece, comment?: string, format?: string, quoted: string = '') => {
    if (!format) return comment?.toLowerCase().includes('read_') ? ' ' : piece;
    const path = quoted.replaceAll("''", "'");
    formats.set(path, format.toLowerCase());
    return quoteName(path.replace(/read_/gi, '$& '));
  });
  const files: Tables = new Map();
  for (const [path, format] of formats) {
    const [reader, options] = READERS[format] ?? [];
    const { frame } = (await cx.call(await cx.lookUp(`pl.${reader}`), [path], options)) as FrameValue;
    files.set(path.replace(/read_/gi, '$& '), frame);
  }
  return [plain, files];
}

/** `CREATE`, `DROP` and `TRUNCATE` change `tables`. */
async function execute(query: string, tables: Tables, eager: boolean, cx: Context): Promise<FrameValue> {
  const [plain, files] = await withFilesRead(query, cx);
  const known = new Map<string, SqlTable>();
  for (const [name, frame] of [...tables, ...files])
    known.set(name, { frame, empty: await emptyLike(await cx.finished(frame)) });
  const result = planSql(plain, known, keepsOrder(cx, ...tables.values(), ...files.values()));
  if (result.tables) tables.clear();
  for (const [name, frame] of result.tables ?? []) if (!files.has(name)) tables.set(name, frame);
  return like({ lazy: !eager }, result.frame, cx);
}

const tablesInSight = (cx: Context): [string, Frame][] =>
  [...cx.variables()].flatMap(([name, value]): [string, Frame][] =>
    value instanceof FrameValue || value instanceof SeriesValue ? [[name, value.frame]] : [],
  );

class SqlContext extends PyObject {
  readonly type = 'SQLContext';
  readonly tables: Tables = new Map();
  constructor(readonly eager: boolean) {
    super();
  }

  with(tables: readonly (readonly [string, Frame])[]): this {
    for (const [name, frame] of tables) this.tables.set(name, frame);
    return this;
  }
}

const table = frameOrSeries.map(({ frame }) => frame);
const frames = p.dict(p.text, table).orNone();
const define = definer<SqlContext>();

const ofSelf = (example: string) =>
  definer<FrameValue | SeriesValue>()({
    help: 'The result of a query in Polars’ SQL, in which the table is called `self`.',
    example,
    params: { query: p.text, '*': p.star, table_name: p.text.or('self') },
    lower: (self, { query, table_name }, cx) =>
      execute(query, new Map([[table_name || 'self', self.frame]]), !(self instanceof FrameValue && self.lazy), cx),
  });

export const sql: Vocabulary = {
  name: 'sql',
  entries: {
    Frame: { sql: ofSelf('df.sql("SELECT region, SUM(price) AS total FROM self GROUP BY region ORDER BY total")') },
    Series: { sql: ofSelf('df["qty"].sql("SELECT qty FROM self WHERE qty > 1")') },
    pl: {
      sql: defineFunction({
        help: 'The result of a query in Polars’ SQL, in which tables go by the names of their variables.',
        example: 'pl.sql("SELECT name, manager FROM df JOIN other USING (region) ORDER BY name")',
        params: { query: p.text, '*': p.star, eager: p.bool.or(false) },
        lower: ({ query, eager }, cx) =>
          execute(query, new Map(tablesInSight(cx).filter(([name]) => query.includes(name))), eager, cx),
      }),
      sql_expr: defineFunction({
        help: 'An expression written in Polars’ SQL, or a list of them.',
        example: 'pl.sql_expr("qty * price AS total")',
        params: { sql: p.either(p.text, p.list(p.text)) },
        lower: ({ sql }) => (typeof sql === 'string' ? sqlExpr(sql) : sql.map(sqlExpr)),
      }),
      SQLContext: defineFunction({
        help: 'A set of named tables to run SQL on.',
        example: 'pl.SQLContext(orders=df).tables()',
        params: {
          frames,
          '*': p.star,
          register_globals: p.bool.or(false),
          eager: p.bool.or(false).was('eager_execution'),
          named_frames: p.keywords(table),
        },
        lower: ({ frames, register_globals, eager, named_frames }, cx) =>
          new SqlContext(eager).with([
            ...(register_globals ? tablesInSight(cx) : []),
            ...(frames ?? []),
            ...named_frames,
          ]),
      }),
    },
    SQLContext: {
      execute: define({
        help: 'The result of a statement.',
        example: 'pl.SQLContext(orders=df).execute("SELECT MAX(qty) FROM orders")',
        params: { query: p.text, '*': p.star, eager: p.bool.orNone() },
        lower: (self, { query, eager }, cx) => execute(query, self.tables, eager || self.eager, cx),
      }),
      register: define({
        help: 'Gives a table a name.',
        example: 'pl.SQLContext().register("orders", df).tables()',
        params: { name: p.text, frame: table },
        lower: (self, { name, frame }) => self.with([[name, frame]]),
      }),
      register_many: define({
        help: 'Gives several tables names.',
        example: 'pl.SQLContext().register_many({"a": df}, b=other).tables()',
        params: { frames, named_frames: p.keywords(table) },
        lower: (self, { frames, named_frames }) => self.with([...(frames ?? []), ...named_frames]),
      }),
      register_globals: define({
        help: 'Names each table after its variable.',
        example: '"other" in pl.SQLContext().register_globals().tables()',
        lower: (self, _, cx) => self.with(tablesInSight(cx)),
      }),
      unregister: define({
        help: 'Forgets the tables of these names.',
        example: 'pl.SQLContext(a=df, b=other).unregister("a").tables()',
        params: { names: p.many(p.text) },
        lower(self, { names }) {
          for (const name of names) self.tables.delete(name);
          return self;
        },
      }),
      tables: define({
        help: 'The names of the tables.',
        example: 'pl.SQLContext(b=df, a=other).tables()',
        lower: ({ tables }) => [...tables.keys()].sort(),
      }),
    },
  },
  behaviours: {
    SQLContext: behaviour<SqlContext>({
      // The tables that are registered inside a `with` are forgotten at its end.
      enter({ tables }) {
        const before = new Set(tables.keys());
        return () => [...tables.keys()].filter((name) => !before.has(name)).forEach((name) => tables.delete(name));
      },
    }),
  },
};
