// A table's columns, types and size.
import { fieldsOf, itemOf, type DType, type Field } from '../../../model/dtype.ts';
import { col } from '../../../polars/expr.ts';
import { select, slice, type Frame } from '../../../polars/frame.ts';
import { estimatedSize } from '../../../polars/frames/table.ts';
import { readArguments } from '../../binding.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Bound, type Soon, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import { Dict, DTypeValue, FrameValue, Tuple, type Arguments, type SeriesValue, type Value } from '../../values.ts';
import { byteUnit } from '../expressions/params.ts';
import { schema } from './arguments.ts';
import { Forwarded } from '../../forwarded.ts';
import { method, namesOf } from './method.ts';

/** A dict from names to types, with a few methods more. */
export class SchemaValue extends Dict {
  constructor(readonly fields: readonly Field[]) {
    super(fields.map(({ name, dtype }) => [name, new DTypeValue(dtype)]));
  }
}

type SchemaMethod = (self: SchemaValue, args: Arguments, cx: Context) => Soon<Value>;

const withInner = (dtype: DType): DType[] => [
  dtype,
  ...(fieldsOf(dtype)?.map((field) => field.dtype) ?? [itemOf(dtype) ?? []].flat()).flatMap(withInner),
];

const containsDtype: SchemaMethod = async ({ fields }, args, cx) => {
  const params = { dtype: p.any, '*': p.star, recursive: p.bool };
  const { dtype: wanted, recursive } = (await readArguments('contains_dtype', params, args, cx)) as Bound<
    typeof params
  >;
  for (const dtype of fields.flatMap(({ dtype }) => (recursive ? withInner(dtype) : dtype)))
    if ((await cx.operate(new DTypeValue(dtype), '==', wanted)) === true) return true;
  return false;
};

const toPython: SchemaMethod = async (self, _, cx) => {
  const classes = new Dict();
  for (const [name, dtype] of self.entries()) classes.set(name, await cx.method(dtype, 'to_python'));
  return classes;
};

const SCHEMA_METHODS = new Map<string, SchemaMethod>([
  ['names', (self) => self.entries().map(([name]) => name)],
  ['dtypes', (self) => self.entries().map(([, dtype]) => dtype)],
  ['len', (self) => BigInt(self.size)],
  ['contains_dtype', containsDtype],
  ['to_python', toPython],
  [
    'to_frame',
    ({ fields }, { named }) =>
      new FrameValue(frameOf(fields.map((field) => ({ ...field, values: [] }))), named.get('eager') === false),
  ],
]);

const property = (name: string, help: string, read: (frame: Frame, cx: Context) => Promise<Value>) =>
  method({ help, example: `other.${name}`, property: true, lower: ({ frame }, _, cx) => read(frame, cx) });

const height = async (frame: Frame, cx: Context) => BigInt(await cx.countRows(frame));
const width = async (frame: Frame, cx: Context) => BigInt((await cx.schema(frame)).length);
const schemaOf = async (frame: Frame, cx: Context) => new SchemaValue(await cx.schema(frame));

export const isEmpty = async ({ frame }: { frame: Frame }, cx: Context): Promise<boolean> =>
  (await cx.countRows(slice(frame, 0, 1))) === 0;

const sizing = (example: string) =>
  definer<FrameValue | SeriesValue>()({
    help: 'About how much memory the values would take.',
    example: `${example}.estimated_size("kb")`,
    params: { unit: byteUnit },
    async lower({ frame }, { unit }, cx) {
      const bytes = await estimatedSize(await cx.runnable(frame), await cx.countRows(frame));
      return unit === 1n ? BigInt(bytes) : bytes / Number(unit);
    },
  });

export const shape: Vocabulary = {
  name: 'shape',
  entries: {
    pl: {
      Schema: defineFunction({
        help: 'Column names with their types.',
        example: 'pl.Schema({"a": pl.Int8}).names()',
        params: { schema: schema.or([]) },
        lower: (args) => new SchemaValue(args.schema),
      }),
    },
    Series: { estimated_size: sizing('df["price"]') },
    Frame: {
      estimated_size: sizing('df.select("price")'),
      columns: property('columns', 'The names of the columns.', namesOf),
      dtypes: property('dtypes', 'The types of the columns.', async (frame, cx) =>
        (await cx.schema(frame)).map(({ dtype }) => new DTypeValue(dtype)),
      ),
      schema: property('schema', 'The names of the columns, with their types.', schemaOf),
      height: property('height', 'The number of rows.', height),
      width: property('width', 'The number of columns.', width),
      shape: property(
        'shape',
        'The numbers of rows and of columns.',
        async (frame, cx) => new Tuple([await height(frame, cx), await width(frame, cx)]),
      ),
      collect_schema: method({
        help: 'The names of the columns, with their types.',
        example: 'other.lazy().collect_schema().names()',
        lower: ({ frame }, _, cx) => schemaOf(frame, cx),
      }),
      is_empty: method({
        help: 'Whether there are no rows.',
        example: 'other.is_empty()',
        lower: (self, _, cx) => isEmpty(self, cx),
      }),
      get_column_index: method({
        help: 'The position of a column.',
        example: 'df.get_column_index("qty")',
        was: ['find_idx_by_name'],
        params: { name: p.text },
        async lower({ frame }, { name }, cx) {
          await cx.schema(select(frame, [col(name)]));
          return BigInt((await namesOf(frame, cx)).indexOf(name));
        },
      }),
    },
  },
  behaviours: {
    dict: behaviour<Dict>({
      attribute(self, name) {
        const read = SCHEMA_METHODS.get(name);
        return read && self instanceof SchemaValue
          ? new Forwarded(name, (args, cx) => read(self, args, cx))
          : undefined;
      },
      text: (self) =>
        self instanceof SchemaValue ? `Schema(${repr(self.entries().map((entry) => new Tuple(entry)))})` : repr(self),
    }),
  },
};
