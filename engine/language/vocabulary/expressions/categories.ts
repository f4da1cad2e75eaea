// `pl.Categories`: a named set of the texts that Categorical columns have held, with their numbers.
import { randomUUID } from 'node:crypto';
import type { DType } from '../../../model/dtype.ts';
import { keepCategories } from '../../../polars/enums.ts';
import { frameOf } from '../../columns.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { Dict, DTypeValue, PyObject, SeriesValue, type Value } from '../../values.ts';

type Categorical = Extract<DType, { Categorical: unknown }>;

export class CategoriesValue extends PyObject {
  readonly type = 'Categories';
  /** In the order of their numbers. */
  readonly texts: () => string[];
  constructor(readonly dtype: Categorical) {
    super();
    this.texts = keepCategories(dtype);
  }
  override key = (): string => JSON.stringify(this.dtype);
}

class StringCache extends PyObject {
  readonly type = 'StringCache';
}

const physicalOf = ({ Categorical: { physical } }: Categorical) => physical.replace('U', 'UInt') as DType & string;

export function categoriesText(dtype: Categorical): string {
  const { name, namespace, physical } = dtype.Categorical;
  if (namespace === '' && physical === 'U32') return name === '' ? 'Categories()' : `Categories("${name}")`;
  return `Categories(name="${name}", namespace="${namespace}", physical=pl.${physicalOf(dtype)})`;
}

const unsigned = p.dtype.map((dtype) => (typeof dtype === 'string' ? /^UInt(8|16|32)$/.exec(dtype)?.[1] : undefined));
const details = {
  namespace: p.text.or(''),
  physical: new Param('pl.UInt8, pl.UInt16 or pl.UInt32', unsigned.read).or(new DTypeValue('UInt32')),
};

function named(name: string, { namespace, physical }: Record<keyof typeof details, string>): CategoriesValue {
  if (name === '' && (namespace !== '' || physical !== '32'))
    throw raised('ValueError', 'Categories need a name before they can have a namespace or a physical type.');
  return new CategoriesValue({ Categorical: { name, namespace, physical: `U${physical}` } });
}

const FILLED = 'sizes = pl.Categories("sizes"); kept = pl.Series(["S", "L"], dtype=pl.Categorical(sizes)); sizes';

const telling = (name: string, help: string, lower: (self: CategoriesValue) => Value) => ({
  [name]: definer<CategoriesValue>()({ help, example: `${FILLED}.${name}()`, lower }),
});

function lookedUp(self: CategoriesValue, key: Value): Value | undefined {
  const texts = self.texts();
  if (typeof key === 'string') return texts.includes(key) ? BigInt(texts.indexOf(key)) : null;
  return typeof key === 'bigint' ? (texts[Number(key)] ?? null) : key === null ? null : undefined;
}

export const categories: Vocabulary = {
  name: 'categories',
  entries: {
    pl: {
      Categories: defineFunction({
        help: 'A named set of categories, which the columns of type `pl.Categorical(…)` share.',
        example: 'pl.Categories("sizes", physical=pl.UInt8)',
        params: { name: p.text.orNone(), ...details },
        lower: (args) => named(args.name ?? '', args),
      }),
      StringCache: defineFunction({
        help: 'Changes nothing, as in Polars today: all columns of type `pl.Categorical` share their categories.',
        example: 'pl.StringCache() is None',
        lower: () => new StringCache(),
      }),
    },
    'pl.Categories': {
      random: defineFunction({
        help: 'A set of categories with a name of its own.',
        example: 'pl.Categories.random() == pl.Categories.random()',
        params: details,
        lower: (args) => named(randomUUID(), args),
      }),
    },
    Categories: {
      ...telling('name', 'Its name.', ({ dtype }) => dtype.Categorical.name),
      ...telling('namespace', 'Its namespace.', ({ dtype }) => dtype.Categorical.namespace),
      ...telling('physical', 'The type of its numbers.', ({ dtype }) => new DTypeValue(physicalOf(dtype))),
      ...telling(
        'is_global',
        'Whether it is the one that `pl.Categorical` has.',
        ({ dtype }) => !dtype.Categorical.name,
      ),
      ...telling('to_series', 'Its texts, in the order of their numbers.', ({ dtype, texts }) => {
        const { name } = dtype.Categorical;
        return new SeriesValue(frameOf([{ name, dtype: 'String', values: texts() }]), name);
      }),
      ...telling(
        'to_dict',
        'A dict from each text to its number.',
        ({ texts }) => new Dict(texts().map((text, at) => [text, BigInt(at)])),
      ),
    },
  },
  behaviours: {
    StringCache: { enter: () => () => {} },
    Categories: behaviour<CategoriesValue>({
      index: lookedUp,
      contains: (self, item) => (lookedUp(self, item) ?? null) !== null,
      iterate: ({ texts }) => texts(),
      text: ({ dtype }) => categoriesText(dtype),
    }),
  },
};
