// What Python's own syntax does with a table, and how a table is shown.
import { slice, type Frame } from '../../../polars/frame.ts';
import { planText, shortTypeNames } from '../../../polars/frames/table.ts';
import { rename } from '../../../polars/frames/verbs.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { raised, unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import type { FrameValue, Value } from '../../values.ts';
import { tuning } from './arguments.ts';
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
  ...['show_graph', 'profile'].map((name) => [name, PLAN] as const),
  ...['write_database', 'write_delta', 'write_iceberg', 'write_avro', 'write_clipboard'].map(
    (name) => [name, 'Use write_csv or write_parquet.'] as const,
  ),
  ...['n_chunks', 'chunk_lengths', 'get_chunks', 'flags'].map(
    (name) => [name, 'A table is a plan here, and has no chunks or flags in memory.'] as const,
  ),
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

type Glimpse = Record<'column' | 'dtype', string> & { values: (string | null)[] };

async function glimpses(frame: Frame, items: number, nameLength: number, cx: Context): Promise<Glimpse[]> {
  const types = await shortTypeNames(await cx.runnable(slice(frame, 0, 0)));
  const columns = (await cellsOf(slice(frame, 0, items), cx)).map(async ({ name, dtype, values }, at) => {
    const shown = async (value: Value) => (value === null ? null : dtype === 'String' ? repr(value) : cx.text(value));
    const column = name.length > nameLength ? `${name.slice(0, nameLength - 1)}…` : name;
    return { column, dtype: types[at] ?? '', values: await Promise.all(values.map(shown)) };
  });
  return Promise.all(columns);
}

function glimpseText(columns: Glimpse[], rows: number): string {
  const widest = (key: 'column' | 'dtype') => Math.max(...columns.map((one) => one[key].length));
  const [names, types] = [widest('column'), widest('dtype') + 2];
  const line = ({ column, dtype, values }: Glimpse) =>
    `$ ${column.padEnd(names)} ${`<${dtype}>`.padStart(types)} ${values.map((value) => value ?? 'null').join(', ')}\n`;
  return `Rows: ${rows}\nColumns: ${columns.length}\n${columns.map(line).join('')}`;
}

const glimpseFrame = (columns: Glimpse[]): Frame =>
  frameOf(
    (['column', 'dtype', 'values'] as const).map((name) => ({
      name,
      dtype: name === 'values' ? { List: 'String' } : 'String',
      values: columns.map((one) => one[name]),
    })),
  );

export const syntax: Vocabulary = {
  name: 'table-syntax',
  entries: {
    Frame: {
      explain: method({
        help: 'The plan of the query, as text.',
        example: 'df.lazy().filter(pl.col("qty") > 1).select("name").explain().splitlines()[1]',
        params: {
          '*': p.star,
          format: p.choice('plain').or('plain'),
          optimized: p.bool.or(true),
          ...tuning('engine', 'streaming'),
        },
        lower: async ({ frame }, { optimized }, cx) => planText(await cx.finished(frame), optimized),
      }),
      glimpse: method({
        help: 'Prints a line for each column, with its type and first values.',
        example: 'other.glimpse(return_type="string")',
        params: {
          '*': p.star,
          max_items_per_column: p.count.or(10n),
          max_colname_length: p.count.or(50n),
          return_type: p
            .either(p.choice('string', 'self', 'frame'), p.bool)
            .orNone()
            .was('return_as_string'),
        },
        async lower(self, { max_items_per_column, max_colname_length, return_type }, cx) {
          const columns = await glimpses(self.frame, max_items_per_column, max_colname_length, cx);
          if (return_type === 'frame') return like({ lazy: false }, glimpseFrame(columns), cx);
          const text = glimpseText(columns, await cx.countRows(self.frame));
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
