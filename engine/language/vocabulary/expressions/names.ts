import { alias, type Expr } from '../../../polars/expr.ts';
import * as names from '../../../polars/functions/names.ts';
import * as structs from '../../../polars/functions/structs.ts';
import { structOf } from '../../../polars/operators.ts';
import { all, selectorIn } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { Namespace } from '../../namespace.ts';
import { p } from '../../params.ts';
import { behaviour, define, type Entry, type Vocabulary } from '../../registry.ts';
import { SelectorValue, type Callable } from '../../values.ts';
import { plain } from './entries.ts';
import { no, yes } from './params.ts';
import { fieldNames } from './immediate.ts';
import { asSelector } from './selectors.ts';

async function mapFields(struct: Expr, rename: Callable, callee: string, cx: Context): Promise<Expr> {
  const renamed: string[] = [];
  for (const name of await fieldNames(struct, callee, cx)) renamed.push(await cx.text(await cx.call(rename, [name])));
  return structs.renameFields(struct, { names: renamed });
}

const name = {
  keep: plain('Names the result after the first column that it reads.', '(10 / price).name.keep()', names.keepName),
  to_lowercase: plain('Puts the name in small letters.', 'qty.alias("Qty").name.to_lowercase()', names.lowercase),
  to_uppercase: plain('Puts the name in capitals.', 'qty.name.to_uppercase()', names.uppercase),
  prefix: define({
    help: 'Puts text before the name.',
    example: 'qty.name.prefix("old_")',
    params: { prefix: p.text },
    lower: names.prefix,
  }),
  suffix: define({
    help: 'Puts text after the name.',
    example: 'qty.name.suffix("_old")',
    params: { suffix: p.text },
    lower: names.suffix,
  }),
  replace: define({
    help: 'Replaces every match of a pattern in the name.',
    example: 'price.name.replace("^p", "P")',
    params: { pattern: p.text, value: p.text, '*': p.star, literal: no },
    lower: names.replace,
  }),
  map: define({
    help: 'Changes the name with a function.',
    example: 'price.name.map(lambda name: name.title())',
    params: { function: p.callable },
    async lower(self, args, cx) {
      const known = names.outputName(self);
      if (known !== undefined) return alias(self, await cx.text(await cx.call(args.function, [known])));
      return structs.selectFields(await mapFields(structOf([self]), args.function, 'name.map', cx), all);
    },
  }),
  prefix_fields: define({
    help: "Puts text before the name of each of a struct's fields.",
    example: 'point.name.prefix_fields("at_")',
    params: { prefix: p.text },
    lower: structs.prefixFields,
  }),
  suffix_fields: define({
    help: "Puts text after the name of each of a struct's fields.",
    example: 'point.name.suffix_fields("_cm")',
    params: { suffix: p.text },
    lower: structs.suffixFields,
  }),
  map_fields: define({
    help: "Changes the name of each of a struct's fields with a function.",
    example: 'point.name.map_fields(lambda name: name.upper())',
    params: { function: p.callable },
    lower: (self, args, cx) => mapFields(self, args.function, 'name.map_fields', cx),
  }),
};

/** Before the `name` namespace, these stood on the expression itself. */
const older = (old: string, now: keyof typeof name): [string, Entry] => [
  old,
  { ...name[now], now: `name.${now}`, example: name[now].example.replace(`.name.${now}(`, `.${old}(`) },
];

const asking = (help: string, example: string, test: (self: Expr) => boolean): Entry =>
  define({
    help,
    example,
    params: { '*': p.star, allow_aliasing: no },
    lower: (self, { allow_aliasing }) => test(allow_aliasing ? names.withoutAliases(self) : self),
  });

const comparing = (name: string, alike: boolean): Entry =>
  define({
    help: `Whether two expressions are ${alike ? 'written alike' : 'written differently'}.`,
    example: `qty.meta.${name}(price)`,
    params: { other: p.expr },
    lower: (self, { other }) => names.areAlike(self, other) === alike,
  });

const meta = {
  output_name: define({
    help: 'The name that the result will have.',
    example: '(qty * price).meta.output_name()',
    params: { '*': p.star, raise_if_undetermined: yes },
    lower(self, { raise_if_undetermined }) {
      const known = names.outputName(self);
      if (known !== undefined || !raise_if_undetermined) return known ?? null;
      throw raised('ComputeError', 'The name of this expression depends on the table.');
    },
  }),
  root_names: define({
    help: 'The columns that it reads.',
    example: '(qty * price).meta.root_names()',
    lower: names.rootNames,
  }),
  has_multiple_outputs: define({
    help: 'Whether it may stand for several columns.',
    example: 'pl.all().meta.has_multiple_outputs()',
    lower: names.isMany,
  }),
  is_column: define({ help: 'Whether it is just a column.', example: 'qty.meta.is_column()', lower: names.isColumn }),
  is_literal: asking('Whether it is just a value.', 'pl.lit(1).meta.is_literal()', names.isLiteral),
  is_column_selection: asking(
    'Whether it only picks columns.',
    'pl.all().meta.is_column_selection()',
    (self) => selectorIn(self) !== undefined,
  ),
  undo_aliases: plain(
    'The expression without its new name.',
    'qty.alias("n").meta.undo_aliases()',
    names.withoutAliases,
  ),
  is_regex_projection: define({
    help: 'Whether it picks columns by a regular expression.',
    example: 'pl.col("^p.*$").meta.is_regex_projection()',
    lower: names.picksByPattern,
  }),
  pop: define({
    help: 'The expressions that its last operation takes.',
    example: 'qty.sum().meta.pop()[0]',
    lower: names.operands,
  }),
  as_selector: define({
    help: 'A choice of columns as a selector.',
    example: 'qty.meta.as_selector()',
    lower: (self) => new SelectorValue(asSelector(self)),
  }),
  eq: comparing('eq', true),
  ne: comparing('ne', false),
};

export const nameMethods: Vocabulary = {
  name: 'names',
  entries: {
    Expr: {
      alias: define({
        help: 'Names the result.',
        example: 'qty.alias("count")',
        params: { name: p.text },
        lower: (self, { name }) => alias(self, name),
      }),
      ...Object.fromEntries([
        older('prefix', 'prefix'),
        older('suffix', 'suffix'),
        older('keep_name', 'keep'),
        older('map_alias', 'map'),
      ]),
    },
    'Expr.name': name,
    'Expr.meta': meta,
  },
  behaviours: {
    module: behaviour<Namespace>({
      operate: ({ path, self }, operator, other, _, cx) =>
        path === 'Expr.meta' && (operator === '==' || operator === '!=')
          ? cx.method(self, operator === '==' ? 'meta.eq' : 'meta.ne', [
              other instanceof Namespace ? other.self : other,
            ])
          : undefined,
    }),
  },
};
