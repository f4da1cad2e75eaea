// What Python's own syntax does with a table, and how a table is shown.
import { slice } from '../../../polars/frame.ts';
import { shortTypeNames } from '../../../polars/frames/table.ts';
import { rename } from '../../../polars/frames/verbs.ts';
import type { Context } from '../../context.ts';
import { raised, unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import type { FrameValue, Value } from '../../values.ts';
import { operated } from './compare.ts';
import { like } from './eager.ts';
import { columnsOf, indexFrame } from './indexing.ts';
import { cellsOf, method, namesOf, replaceFrame } from './method.ts';
import { drawn } from './printing.ts';

const OTHER_LIBRARY = 'Only Polars runs here. Use rows(), to_dicts() or a method such as write_csv.';
const PLAN = 'Call collect() to see the result.';

const REFUSED = new Map([
  ...['to_pandas', 'to_numpy', 'to_arrow', 'to_torch', 'to_jax', 'plot', 'style'].map(
    (name) => [name, OTHER_LIBRARY] as const,
  ),
  ...['explain', 'show_graph', 'profile'].map((name) => [name, PLAN] as const),
  ...['write_database', 'write_delta', 'write_iceberg', 'write_avro', 'write_clipboard'].map(
    (name) => [name, 'Use write_csv or write_parquet.'] as const,
  ),
  ['sql', 'Use select, filter, group_by and join.'],
  ['loc', 'Use filter and select.'],
  ['iloc', 'Use brackets, as in df[0, 1].'],
  ['sort_values', 'Use sort.'],
  ['merge', 'Use join.'],
  ['assign', 'Use with_columns.'],
  ['fillna', 'Use fill_null.'],
  ['dropna', 'Use drop_nulls.'],
  ['astype', 'Use cast.'],
  ['reset_index', 'A table has no index. To number the rows, use with_row_index.'],
]);

/** Refuses a method of another library, or one that needs another library, and says what to use. */
export function refuseKnown(name: string): undefined {
  const instead = REFUSED.get(name);
  if (instead) throw unsupported(`“${name}”`, instead);
  return undefined;
}

async function glimpse({ frame }: FrameValue, items: number, nameLength: number, cx: Context): Promise<string> {
  const columns = await cellsOf(slice(frame, 0, items), cx);
  const types = (await shortTypeNames(await cx.runnable(slice(frame, 0, 0)))).map((type) => `<${type}>`);
  const names = columns.map(({ name }) => (name.length > nameLength ? `${name.slice(0, nameLength - 1)}…` : name));
  const widest = (texts: string[]) => Math.max(...texts.map(({ length }) => length));
  let text = `Rows: ${await cx.countRows(frame)}\nColumns: ${columns.length}\n`;
  for (const [at, { dtype, values }] of columns.entries()) {
    const shown = async (value: Value) => (value === null ? 'null' : dtype === 'String' ? repr(value) : cx.text(value));
    const cells = (await Promise.all(values.map(shown))).join(', ');
    text += `$ ${names[at]?.padEnd(widest(names))} ${types[at]?.padStart(widest(types))} ${cells}\n`;
  }
  return text;
}

export const syntax: Vocabulary = {
  name: 'table-syntax',
  entries: {
    Frame: {
      glimpse: method({
        help: 'Prints a line for each column, with its type and first values.',
        example: 'other.glimpse(return_type="string")',
        params: {
          '*': p.star,
          max_items_per_column: p.count.or(10n),
          max_colname_length: p.count.or(50n),
          return_type: p.either(p.choice('string', 'self'), p.bool).orNone().was('return_as_string'),
        },
        async lower(self, { max_items_per_column, max_colname_length, return_type }, cx) {
          const text = await glimpse(self, max_items_per_column, max_colname_length, cx);
          if (return_type === 'string' || return_type === true) return text;
          cx.print(`${text}\n`);
          return return_type === 'self' ? self : null;
        },
      }),
    },
  },
  behaviours: {
    Frame: behaviour<FrameValue>({
      index: indexFrame,
      iterate: ({ frame }, cx) => columnsOf(frame, cx),
      length: ({ frame }, cx) => cx.countRows(frame),
      contains: async ({ frame }, name, cx) => (await namesOf(frame, cx)).some((own) => own === name),
      truth: () => Promise.reject(raised('TypeError', 'The truth of a table is ambiguous. Use is_empty().')),
      text: async ({ frame, lazy }, cx) => (lazy ? `<LazyFrame> ${PLAN}` : drawn(frame, 'table', cx)),
      attribute: (_, name) => refuseKnown(name),
      operate: async (self, operator, other, flipped, cx) =>
        like(self, await operated(self.frame, operator, other, flipped, cx), cx),
      async assign(self, index, value, cx) {
        const [old, names] = [await namesOf(self.frame, cx), await p.list(p.text).read(value, cx)];
        if (index !== '.columns')
          throw unsupported('Assigning to a part of a table', 'Use df = df.with_columns(name=…).');
        if (names?.length !== old.length) throw raised('ShapeError', `The table needs a list of ${old.length} names.`);
        await replaceFrame(
          self,
          rename(
            self.frame,
            names.map((name, at) => [old[at] ?? '', name] as const),
          ),
          cx,
        );
      },
    }),
  },
};
