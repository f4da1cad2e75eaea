// Polars' own SQL. It plans over empty tables, and each real table then takes its empty one's place in the plan.
import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { ProblemError } from '../../model/problem.ts';
import { complaintOf } from '../complaints.ts';
import { alias, cast, lit, type Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import { rename } from '../frames/verbs.ts';
import { inlineFrame } from '../inline.ts';
import type { Json } from '../json.ts';
import { load } from '../load.ts';
import { amended, hiddenName, isMembers, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { polars } from '../run.ts';
import { mended } from './mend.ts';

export interface SqlTable {
  frame: Frame;
  /** The same columns with no rows. */
  empty: Frame;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const refusal = (detail: string) => new ProblemError({ kind: 'raised', exception: 'SQLInterfaceError', detail });

/**
 * Polars would open a table function's file while it plans. So that nothing rests on reading SQL as it does, these
 * names are refused wherever they stand, unless what follows cannot start a call.
 */
const MAY_READ_A_FILE = /read_(?:csv|parquet|ipc|json)(?!["'`]? *(?:$|[\w,)=<>;%]))/i;

const INTEGER = hiddenName('integer');
const TEXT_OR_INTEGER = /"(?:[^"\\]|\\.)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** Keeps 64-bit integers exact. Polars counts its temporary columns for the process, so they are counted anew. */
function parsed(text: string, query: string): Json {
  const numbers = new Map<string, number>();
  const renumbered = (name: string) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return query.includes(name) ? name : `_POLARS_TMP_${numbers.get(name)}`;
  };
  const exact = text.replace(TEXT_OR_INTEGER, (token) =>
    token.startsWith('"') ? token.replace(/_POLARS_TMP_\d+/g, renumbered) : JSON.stringify({ [INTEGER]: token }),
  );
  return JSON.parse(exact, (_, value) => (value?.[INTEGER] ? BigInt(value[INTEGER]) : value));
}

/** The node with the order of its rows fixed, where Polars would leave it open. */
function inOrder(node: Json): Json {
  const { kind, body } = nodeOf(node);
  const members = membersOf(body);
  const keeping = (key: string) => amended(node, { [key]: { ...membersOf(members[key]), maintain_order: true } });
  if (kind === 'GroupBy') return amended(node, { maintain_order: true });
  if (kind === 'Sort' && members.by_column) return keeping('sort_options');
  if (kind === 'Union' && members.args) return keeping('args');
  if (kind === 'Distinct') return keeping('options');
  if (kind !== 'Join' || !members.input_left) return node;
  const options = membersOf(members.options);
  const args = membersOf(options.args);
  const maintain_order = args.how === 'Right' ? 'RightLeft' : 'LeftRight';
  return amended(node, { options: { ...options, args: { ...args, maintain_order } } });
}

/** A plan that Polars wrote, in the form that we write, and over the tables that `marks` stand for. */
function adopted(json: Json, marks: ReadonlyMap<Json | undefined, Frame>, ordered: boolean): Json {
  const adopt = (part: Json) => adopted(part, marks, ordered);
  if (!isMembers(json)) return Array.isArray(json) ? json.map(adopt) : json;
  const { kind, body } = nodeOf(json);
  const members = membersOf(body);
  if (kind === 'IR') return adopt(members.dsl ?? null);
  if (kind === 'Scan') throw new ProblemError({ kind: 'no-files-here' });
  if (kind === 'DataFrameScan') return json;
  const marked = marks.get(listOf(membersOf(membersOf(members.function).Rename).existing)[0]);
  if (marked) return marked.plan;
  const [{ Float }, { Float64 }] = [membersOf(members.Dyn), membersOf(members.Scalar)];
  if (typeof Float === 'number') return lit(Float).expr;
  if (typeof Float64 === 'number') return cast(lit(Float64), 'Float64').expr;
  const node = Object.fromEntries(Object.entries(json).map(([key, part]) => [key, part && adopt(part)]));
  return mended(ordered ? inOrder(node) : node);
}

/** The bindings give an error in the place of a frame, and do not throw it. */
interface NativeContext {
  register(name: string, frame: unknown): void;
  getTables(): string[];
  execute(query: string): Error | { serialize(format: 'json'): Buffer };
}

const sqlContext = (): NativeContext =>
  new (createRequire(import.meta.url)('nodejs-polars/bin/internals/polars_internal.js').default.SqlContext)();

/** Polars quotes the whole tree of what it does not support. */
const SYNTAX_TREE = /(?<=[A-Z]\w+)(?: \{ |\()\w+[:( ].*Span\(.*[})]/s;

const CHANGES_TABLES = /\b(create|drop|truncate)\s/i;

/** A statement's result, and the tables as it leaves them. */
export function planSql(
  query: string,
  tables: ReadonlyMap<string, SqlTable>,
  ordered: boolean,
): { frame: Frame; tables?: Map<string, Frame> } {
  if (MAY_READ_A_FILE.test(query))
    throw refusal("A table function takes one path in single quotes, as in read_csv('orders.csv').");
  const [pl, context, marks] = [polars(), sqlContext(), new Map<string, Frame>()];
  for (const [name, { frame, empty }] of tables) {
    const mark = randomUUID();
    marks.set(mark, frame);
    context.register(name, load(pl, rename(empty, [[mark, `${mark} `]], false).plan)._ldf);
  }
  function plan(statement: string): Frame {
    try {
      const result = context.execute(statement);
      if ('message' in result) throw new Error(result.message.replace(SYNTAX_TREE, ''));
      return { plan: adopted(parsed(result.serialize('json').toString(), query), marks, ordered) };
    } catch (error) {
      throw complaintOf(error);
    }
  }
  const frame = plan(query);
  if (!CHANGES_TABLES.test(query)) return { frame };
  const names = context.getTables();
  return { frame, tables: new Map(names.map((name) => [name, plan(`SELECT * FROM ${quoteName(name)}`)])) };
}

const NAMED = /^(.*\S)\s+AS\s+(?:"((?:[^"]|"")*)"|([\p{L}_][\p{L}\d_]*))\s*$/isu;

/** The bindings have no `sql_expr`, but the condition of a DELETE is translated with no regard to the table's columns. */
export function sqlExpr(text: string): Expr {
  const [, sql = text, quoted, name = quoted?.replaceAll('""', '"')] = NAMED.exec(text) ?? [];
  const table = inlineFrame([{ name: hiddenName('unused'), dtype: 'Null', cells: [] }]);
  const tables = new Map([['self', { frame: table, empty: table }]]);
  const { input, predicate } = membersOf(
    membersOf(planSql(`DELETE FROM self WHERE (\n${sql}\n) IS NULL`, tables, false).frame.plan).Filter,
  );
  const test = membersOf(membersOf(membersOf(membersOf(predicate).BinaryExpr).left).Function);
  const [expr] = listOf(test.input);
  if (input !== table.plan || membersOf(test.function).Boolean !== 'IsNull' || expr === undefined)
    throw refusal('pl.sql_expr takes one expression of one column, with no subquery. For more, use df.sql.');
  return name === undefined ? { expr } : alias({ expr }, name);
}
