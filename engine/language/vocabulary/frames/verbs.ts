import { select, withColumns } from '../../../polars/frame.ts';
import { countRows } from '../../../polars/run.ts';
import { frameOf } from '../../columns.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { FrameValue } from '../../values.ts';

const define = definer<FrameValue>();

export const verbs: Vocabulary = {
  name: 'verbs',
  entries: {
    pl: {
      DataFrame: defineFunction({
        help: 'A table of these columns.',
        example: 'pl.DataFrame({"a": [1, 2]})',
        params: { data: p.dict(p.text, p.list(p.any)) },
        lower: ({ data }) => new FrameValue(frameOf(data.map(([name, values]) => ({ name, values }))), false),
      }),
    },
    Frame: {
      select: define({
        help: 'Keeps only these columns or expressions.',
        example: 'df.select("name", total=pl.col("qty") * pl.col("price"))',
        params: { exprs: p.restExprs, named_exprs: p.namedExprs },
        lower: ({ frame, lazy }, { exprs, named_exprs }) =>
          new FrameValue(select(frame, [...exprs, ...named_exprs]), lazy),
      }),
      with_columns: define({
        help: 'Adds or replaces columns.',
        example: 'df.with_columns(qty=pl.col("qty") + 1).select("qty")',
        was: ['with_column'],
        params: { exprs: p.restExprs, named_exprs: p.namedExprs },
        lower: ({ frame, lazy }, { exprs, named_exprs }) =>
          new FrameValue(withColumns(frame, [...exprs, ...named_exprs]), lazy),
      }),
      columns: define({
        help: 'The names of the columns.',
        example: 'df.columns',
        property: true,
        lower: async ({ frame }, _, cx) => (await cx.schema(frame)).map(({ name }) => name),
      }),
    },
  },
  behaviours: { Frame: behaviour<FrameValue>({ length: ({ frame }) => countRows(frame) }) },
};
