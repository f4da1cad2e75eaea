import {
  categorical,
  datetime,
  decimal,
  duration,
  familyOf,
  kindOf,
  sameType,
  typeName,
  unitOf,
  type DType,
  type Field,
  type Kind,
} from '../../../model/dtype.ts';
import { categoriesOf, enumOf } from '../../../polars/enums.ts';
import { cast, lit } from '../../../polars/expr.ts';
import { lowerBound, upperBound } from '../../../polars/functions/numbers.ts';
import { timeLit } from '../../../polars/operators.ts';
import type { Context } from '../../context.ts';
import { frameOf } from '../../columns.ts';
import { dtypeIn } from '../../value-types.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Entry, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import { DTypeValue, PyObject, SeriesValue, type Callable, type Value } from '../../values.ts';
import { categoriesText, CategoriesValue } from './categories.ts';
import { NUMBERS } from './entries.ts';
import { timeUnit, zoneOrNone } from './params.ts';

class FieldValue extends PyObject {
  readonly type = 'Field';
  constructor(readonly field: Field) {
    super();
  }
}

const bareAs = (dtype: DType) => (make: Callable) => new DTypeValue(dtype, make);

const simple = (dtype: DType & string, help: string, name: string = dtype): Entry =>
  defineFunction({
    help,
    example: `pl.lit(None, pl.${name})`,
    bare: bareAs(dtype),
    lower: () => new DTypeValue(dtype),
  });

const sized = <Name extends string, Bits extends number>(name: Name, sizes: Bits[]) =>
  sizes.map((bits) => [`${name}${bits}` as const, bits] as const);

const numeric = Object.fromEntries([
  ...sized('Int', [8, 16, 32, 64, 128]).map(([name, bits]) => [name, simple(name, `Whole numbers of ${bits} bits.`)]),
  ...sized('UInt', [8, 16, 32, 64, 128]).map(([name, bits]) => [
    name,
    simple(name, `Whole numbers of ${bits} bits, never negative.`),
  ]),
  ...sized('Float', [16, 32, 64]).map(([name, bits]) => [
    name,
    simple(name, `Floating-point numbers of ${bits} bits.`),
  ]),
]) as Record<string, Entry>;

const fieldList = p.list(p.instance('a pl.Field', FieldValue)).map((fields) => fields.map(({ field }) => field));
export const fieldsByName = p.dict(p.text, p.dtype).map((named) => named.map(([name, dtype]) => ({ name, dtype })));

export const frameOrSchema = p.either(
  p.frame.map(({ frame }) => frame),
  fieldsByName.map((fields) => frameOf(fields.map((field) => ({ ...field, values: [] })))),
);

const types = {
  ...numeric,
  Boolean: simple('Boolean', 'True or false.'),
  String: simple('String', 'Text.'),
  Utf8: simple('String', 'Another name for String.', 'Utf8'),
  Binary: simple('Binary', 'Raw bytes.'),
  Date: simple('Date', 'Days of the calendar.'),
  Time: simple('Time', 'Times of day.'),
  Null: simple('Null', 'The type of a column that holds only missing values.'),
  Datetime: defineFunction({
    help: 'A day with a time, and perhaps a time zone.',
    example: 'pl.col("day").cast(pl.Datetime("ms", "UTC"))',
    params: { time_unit: timeUnit.orNone(), time_zone: zoneOrNone.or(null) },
    bare: bareAs(datetime()),
    lower: ({ time_unit, time_zone }) => new DTypeValue(datetime(time_unit ?? 'us', time_zone ?? undefined)),
  }),
  Duration: defineFunction({
    help: 'Lengths of time.',
    example: 'pl.col("wait").cast(pl.Duration("ms"))',
    params: { time_unit: timeUnit.or('us') },
    bare: bareAs(duration()),
    lower: ({ time_unit }) => new DTypeValue(duration(time_unit)),
  }),
  Decimal: defineFunction({
    help: 'Exact numbers, with `precision` digits in all and `scale` of them after the point.',
    example: 'pl.col("price").cast(pl.Decimal(10, 2))',
    params: { precision: p.count.orNone(), scale: p.count.or(0n) },
    bare: bareAs(decimal(38, 0)),
    lower({ precision, scale }) {
      const digits = precision ?? 38;
      if (digits >= Math.max(1, scale) && digits <= 38) return new DTypeValue(decimal(digits, scale));
      throw raised('ValueError', 'The precision must be from 1 to 38, and no less than the scale.');
    },
  }),
  List: defineFunction({
    help: 'Lists of any length.',
    example: 'pl.col("scores").cast(pl.List(pl.Float64))',
    params: { inner: p.dtype },
    bare: bareAs({ List: 'Null' }),
    lower: ({ inner }) => new DTypeValue({ List: inner }),
  }),
  Array: defineFunction({
    help: 'Lists that all have the same length.',
    example: 'pl.col("scores").cast(pl.Array(pl.Int64, 2))',
    params: { inner: p.dtype, shape: p.many(p.count).was('width') },
    bare: bareAs({ Array: ['Null', 0] }),
    lower: ({ inner, shape }) =>
      new DTypeValue(shape.reduceRight<DType>((item, size) => ({ Array: [item, size] }), inner)),
  }),
  Struct: defineFunction({
    help: 'Records of named fields.',
    example: 'pl.col("point").cast(pl.Struct({"x": pl.String, "y": pl.Float64}))',
    params: { fields: p.either(fieldsByName, fieldList) },
    bare: bareAs({ Struct: [] }),
    lower: ({ fields }) => new DTypeValue({ Struct: fields }),
  }),
  Field: defineFunction({
    help: 'One field of a struct type.',
    example: 'pl.lit(None, pl.Struct([pl.Field("x", pl.Int8)]))',
    params: { name: p.text, dtype: p.dtype },
    lower: ({ name, dtype }) => new FieldValue({ name, dtype }),
  }),
  Categorical: defineFunction({
    help: 'Text that repeats, stored once for each distinct value.',
    example: 'pl.col("region").cast(pl.Categorical)',
    params: {
      categories: p.either(p.text, p.instance('pl.Categories', CategoriesValue)).orNone(),
      '*': p.star,
      ordering: p.choice('lexical', 'physical').orNone(),
    },
    bare: bareAs(categorical()),
    // Polars reads these two as the older `ordering`, and sorts by the text either way.
    lower: ({ categories }) =>
      new DTypeValue(
        categories instanceof CategoriesValue
          ? categories.dtype
          : categorical(categories?.replace(/^(lexical|physical)$/, '')),
      ),
  }),
  Enum: defineFunction({
    help: 'Text from a fixed list, which sorts in the order of that list.',
    example: 'pl.lit("low").cast(pl.Enum(["low", "high"]))',
    params: { categories: p.any },
    bare: bareAs({ Enum: { strings: [] } }),
    async lower({ categories }, cx) {
      const items = await cx.iterate(categories);
      const names = items.filter((item) => typeof item === 'string');
      if (names.length < items.length) throw raised('TypeError', 'The categories of an Enum must all be text.');
      return new DTypeValue(await enumOf(names));
    },
  }),
};

const method = definer<DTypeValue>();

const asking = (name: string, what: string, test: (dtype: DType) => boolean): [string, Entry] => [
  name,
  method({ help: `Whether the type is ${what}.`, example: `pl.Int64.${name}()`, lower: ({ dtype }) => test(dtype) }),
];

const ofKind =
  (...kinds: Kind[]) =>
  (dtype: DType) =>
    kinds.includes(kindOf(dtype));

async function detailOf(dtype: DType, name: string): Promise<Value | undefined> {
  if (typeof dtype === 'string') return undefined;
  const details = (all: Record<string, Value>) => new Map(Object.entries(all)).get(name);
  if ('Datetime' in dtype) {
    return details({ time_unit: unitOf(dtype) ?? null, time_zone: dtype.Datetime[1]?.inner ?? null });
  }
  if ('Duration' in dtype) return details({ time_unit: unitOf(dtype) ?? null });
  if ('Decimal' in dtype) return details({ precision: BigInt(dtype.Decimal[0]), scale: BigInt(dtype.Decimal[1]) });
  if ('List' in dtype) return details({ inner: new DTypeValue(dtype.List) });
  if ('Array' in dtype) return details({ inner: new DTypeValue(dtype.Array[0]), size: BigInt(dtype.Array[1]) });
  if ('Struct' in dtype) return details({ fields: dtype.Struct.map((field) => new FieldValue(field)) });
  if ('Categorical' in dtype && name === 'categories') return new CategoriesValue(dtype);
  if (!('Enum' in dtype) || name !== 'categories') return undefined;
  return new SeriesValue(
    frameOf([{ name: 'category', values: await categoriesOf(dtype), dtype: 'String' }]),
    'category',
  );
}

const PYTHON_CLASSES: Record<Kind, string> = {
  ...{ text: 'builtins.str', integer: 'builtins.int', float: 'builtins.float', boolean: 'builtins.bool' },
  ...{ date: 'datetime.date', time: 'datetime.time', datetime: 'datetime.datetime', duration: 'datetime.timedelta' },
  ...{ decimal: 'decimal.Decimal', nested: 'builtins.list', binary: 'builtins.bytes', null: 'builtins.NoneType' },
};

const pythonClassOf = (dtype: DType, cx: Context): Promise<Value> =>
  cx.lookUp(familyOf(dtype) === 'Struct' ? 'builtins.dict' : PYTHON_CLASSES[kindOf(dtype)]);

const LAST_NANOSECOND = 86_399_999_999_999n;

const bound = (name: 'min' | 'max'): [string, Entry] => [
  name,
  method({
    help: `The ${name === 'min' ? 'least' : 'greatest'} value of a type of numbers, or of Time, as an expression.`,
    example: `pl.Int8.${name}()`,
    lower: ({ dtype }) =>
      dtype === 'Time'
        ? timeLit(name === 'min' ? 0n : LAST_NANOSECOND)
        : (name === 'min' ? lowerBound : upperBound)(cast(lit(0n), dtype)),
  }),
];

export const dataTypes: Vocabulary = {
  name: 'types',
  entries: {
    pl: {
      ...types,
      get_index_type: defineFunction({
        help: 'The type of row numbers and counts.',
        example: 'pl.get_index_type()',
        lower: () => new DTypeValue('UInt32'),
      }),
    },
    'pl.DataType': {
      from_python: defineFunction({
        help: 'The type of a column of values of a Python class.',
        example: 'pl.DataType.from_python(int)',
        params: { py_type: p.dtype },
        lower: ({ py_type }) => new DTypeValue(py_type),
      }),
    },
    DataType: Object.fromEntries([
      [
        'base_type',
        method({
          help: 'The type without its details.',
          example: 'pl.List(pl.Int8).base_type()',
          lower: ({ dtype }, _, cx) => cx.lookUp(`pl.${familyOf(dtype)}`),
        }),
      ],
      [
        'is_',
        method({
          help: 'Whether another type is exactly this one. Unlike `==`, it tells `pl.List` from a list of something.',
          example: 'pl.List.is_(pl.List(pl.Int8))',
          params: { other: p.dtype },
          lower: ({ dtype }, { other }) => sameType(dtype, other),
        }),
      ],
      [
        'to_python',
        method({
          help: "The Python class of the type's values.",
          example: 'pl.Int8.to_python() is int',
          lower: ({ dtype }, _, cx) => pythonClassOf(dtype, cx),
        }),
      ],
      bound('min'),
      bound('max'),
      asking('is_numeric', 'a number', ofKind(...NUMBERS)),
      asking('is_integer', 'a whole number', ofKind('integer')),
      asking('is_signed_integer', 'a whole number with a sign', (dtype) => familyOf(dtype).startsWith('Int')),
      asking('is_unsigned_integer', 'a whole number without a sign', (dtype) => familyOf(dtype).startsWith('UInt')),
      asking('is_float', 'a floating-point number', ofKind('float')),
      asking('is_decimal', 'an exact decimal', ofKind('decimal')),
      asking('is_temporal', 'a date, a time or a duration', ofKind('date', 'time', 'datetime', 'duration')),
      asking('is_nested', 'a list, an array or a struct', ofKind('nested')),
    ]),
  },
  behaviours: {
    DataType: behaviour<DTypeValue>({
      operate(self, operator, other) {
        const dtype = dtypeIn(other);
        if ((operator !== '==' && operator !== '!=') || !dtype) return undefined;
        const loose = self.make !== undefined || (other instanceof DTypeValue && other.make !== undefined);
        const spell = loose ? familyOf : (type: DType) => JSON.stringify(type);
        return (spell(self.dtype) === spell(dtype)) === (operator === '==');
      },
      attribute: ({ dtype }, name) => detailOf(dtype, name),
      async text({ dtype, make }) {
        if (make) return familyOf(dtype);
        if (typeof dtype === 'object' && 'Categorical' in dtype && dtype.Categorical.name !== '')
          return `Categorical(${categoriesText(dtype)})`;
        const isEnum = typeof dtype === 'object' && 'Enum' in dtype;
        return isEnum ? `Enum(categories=${repr(await categoriesOf(dtype))})` : typeName(dtype);
      },
    }),
    Field: behaviour<FieldValue>({
      attribute: ({ field }, name) =>
        name === 'name' ? field.name : name === 'dtype' ? new DTypeValue(field.dtype) : undefined,
    }),
  },
};
