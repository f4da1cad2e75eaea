// Random tables and recipes, from a seed. Every number is a multiple of a quarter, so that sums are exact in any order.
import type { Column } from '../../../engine/model/column.ts';
import type { Step } from '../../../engine/model/recipe.ts';

export function randomFrom(seed: number) {
  let state = seed;
  const below = (limit: number) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  };
  const one = <T>(items: readonly T[]): T => items[below(items.length)]!;
  return { below, one, flip: () => below(2) === 0 };
}

type Random = ReturnType<typeof randomFrom>;

const WORDS = ['ash', 'birch', ' cedar ', 'a text of more than twelve bytes', 'é-ü', 'x,y', 'b-2'];

/** With nulls and ties in every column but the first, and with numbers and quotes that a rewrite would change. */
export function randomCsv({ below, one }: Random, rows: number): string {
  const orNull = (cell: string) => (below(8) === 0 ? '' : cell);
  const line = (id: number) => [
    id,
    orNull(String(below(6))),
    orNull(((below(41) - 20) / 4).toFixed(2)),
    orNull(`"${one(WORDS)}"`),
    orNull(`2024-0${1 + below(4)}-1${below(3)}`),
    orNull(one(['true', 'false'])),
  ];
  const lines = Array.from({ length: rows }, (_, id) => `${line(id + 1)}\n`);
  return `id,n,x,word,day,flag\n0,1,0.25,ash,2024-01-10,true\n${lines.join('')}`;
}

/** The further table: `n` has each key once, and `m` some twice. */
export const OTHER_CSV = 'n,m,label\n1,1,one\n2,1,two\n4,3,four\n,3,none\n9,5,nine\n';

const python = (code: string): Step => ({ kind: 'polars', code });
const quoted = JSON.stringify;

/** The makers of steps that suit a table with these columns. `fresh` is a name that it lacks. */
function makersFor(random: Random, columns: Column[], rows: number, fresh: string): (() => Step)[] {
  const { below, one, flip } = random;
  const ofKind = (...kinds: string[]) => columns.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
  const names = ofKind('integer', 'float', 'text', 'date', 'boolean');
  const [whole, numbers, texts, days] = [ofKind('integer'), ofKind('integer', 'float'), ofKind('text'), ofKind('date')];
  const col = (from: string[]) => `pl.col(${quoted(one(from))})`;
  const some = (from: string[]) => [...new Set([one(from), one(from)])];
  const adding = (formula: string): Step => ({ kind: 'column', name: below(4) > 0 ? fresh : one(names), formula });
  const where = (formula: string): Step => ({ kind: 'filter', formula });
  const keys = () => some(names).map((column) => ({ column }));
  const figure = () => ({
    figure: one(['sum', 'min', 'max', 'first', 'last', 'distinct'] as const),
    column: one(numbers),
    name: fresh,
  });
  const edit = (column: string, value: string) => ({ row: 1 + below(rows + 1), column, value: flip() ? value : null });
  const given = (list: string[], makers: (() => Step)[]) => (list.length > 0 ? makers : []);
  const sort = (): Step => ({ kind: 'sort', by: some(names).map((column) => ({ column, descending: flip() })) });

  return [
    ...given(names, [
      sort,
      sort,
      sort,
      sort,
      () => ({
        kind: 'select',
        columns: columns
          .map(({ name }) => name)
          .filter((_, at) => at === 0 || below(6) > 0)
          .reverse(),
      }),
      () => ({ kind: 'rename', names: [{ from: one(names), to: fresh }] }),
      () => ({ kind: 'drop_nulls', columns: some(names) }),
      () => ({
        kind: 'remove_duplicates',
        columns: flip() ? some(names) : undefined,
        keep: one(['first', 'last', 'none']),
      }),
      () => ({ kind: 'slice', offset: below(5), length: Math.ceil(rows * 0.8) }),
      () => ({ kind: 'fill_nulls', columns: some(names), with: one(['forward', 'backward']) }),
      () => ({ kind: 'change_type', columns: [one(names)], to: 'text', on_failure: 'null' }),
      () => ({ kind: 'append', table: one(['df', 'other']) }),
      () => adding(`${col(names)}.shift(${below(3) - 1})`),
      () => adding(`${col(names)}.is_first_distinct()`),
      () => adding(`pl.len().over(${col(names)})`),
      () => adding('pl.lit(7)'),
      () => where(`${col(names)}.is_duplicated()`),
      () => python(`df.tail(${Math.ceil(rows * 0.7)})`),
      () => python(`df.slice(-${rows + 3}, ${rows})`),
      () => python('df.reverse()'),
      () => python('df.gather_every(2)'),
      () =>
        python(
          `df.sample(fraction=0.75, seed=${below(9)}, shuffle=True, with_replacement=${flip() ? 'True' : 'False'})`,
        ),
      () => python(`df.with_row_index(${quoted(fresh)}, offset=${below(3)})`),
      () => python(`df.sort(${col(names)}, maintain_order=True).head(${Math.ceil(rows / 2)})`),
      () => python(`df.with_columns(${col(names)}.cast(pl.String).cast(pl.Categorical).alias(${quoted(fresh)}))`),
      () => python(`df.with_columns(pl.concat_list(${col(names)}).alias(${quoted(fresh)}))`),
      () => python(`df.with_columns(s=pl.struct(${col(names)}.alias(${quoted(fresh)}))).unnest("s")`),
      () => python(`df.group_by(${col(names)}, maintain_order=True).agg(pl.len().alias(${quoted(fresh)}))`),
    ]),
    ...given(
      columns.slice(1).map(({ name }) => name),
      [() => ({ kind: 'drop_columns', columns: [one(columns).name] })],
    ),
    ...given(numbers, [
      () => adding(`${col(numbers)} * 2 + ${col(numbers)}`),
      () => adding(`${col(numbers)}.cum_sum()`),
      () => adding(`${col(numbers)}.sum().over(${col(names)})`),
      () => adding(`${col(numbers)}.rank("ordinal")`),
      () => adding(`${col(numbers)}.cast(pl.Decimal(30, 2))`),
      () => adding(`${col(numbers)}.map_elements(lambda v: len(str(v)), return_dtype=pl.Int64)`),
      () => where(`${col(numbers)} > ${below(3) - 1}`),
      () => where(`${col(numbers)} != ${below(3)}`),
      () => where(`${col(numbers)} >= ${col(numbers)}.min()`),
      () => ({ kind: 'filter_range', column: one(numbers), from: '1' }),
      () => ({ kind: 'edit', cells: [edit(one(numbers), '3'), edit(one(numbers), '4')] }),
      () => ({ kind: 'group', keys: keys(), aggregates: [figure()] }),
      () => ({
        kind: 'unpivot',
        keep: columns.map(({ name }) => name).filter((name) => !numbers.slice(0, 2).includes(name)),
        names_to: fresh,
        values_to: `${fresh}v`,
      }),
      () => python('df.with_columns(cs.numeric() + 1)'),
    ]),
    ...given(whole, [
      () => ({
        kind: 'join',
        table: 'other',
        how: one(['left', 'inner', 'semi', 'anti']),
        keys: [{ own: one(whole), other: 'n' }],
      }),
      () => ({
        kind: 'join',
        table: 'other',
        how: one(['left', 'inner', 'right', 'full']),
        keys: [{ own: one(whole), other: 'm' }],
      }),
    ]),
    ...given(texts, [
      () => adding(`${col(texts)}.str.to_uppercase()`),
      () => adding(`${col(texts)}.str.replace_all("[aeiou]", "_")`),
      () => ({ kind: 'filter_text', column: one(texts), how: 'contains', text: 'a', exclude: flip() }),
      () => ({ kind: 'filter_values', column: one(texts), values: ['ash', null], exclude: true }),
      () => ({ kind: 'trim', columns: some(texts) }),
      () => ({ kind: 'replace', columns: some(texts), how: 'text', find: 'a', put: '"' }),
      () => ({ kind: 'split', column: one(texts), separator: '-', into: flip() ? [fresh, `${fresh}b`] : undefined }),
      () => ({ kind: 'extract', column: one(texts), pattern: `(?<${fresh}>[a-c])`, keep: true }),
      () => ({ kind: 'edit', cells: [edit(one(texts), 'typed, by hand')] }),
    ]),
    ...given(days, [
      () => adding(`${col(days)}.dt.month()`),
      () => ({
        kind: 'time_buckets',
        column: one(days),
        every: 1,
        unit: 'mo',
        keys: [],
        aggregates: [{ figure: 'count' }],
      }),
      () => ({
        kind: 'pivot',
        across: { column: one(days), grain: 'month' },
        keys: [{ column: one(names) }],
        aggregates: [{ figure: 'count' }],
      }),
    ]),
  ];
}

export function randomStep(random: Random, columns: Column[], rows: number, number: number): Step | undefined {
  const makers = makersFor(random, columns, rows, `c${number}`);
  return makers.length > 0 ? random.one(makers)() : undefined;
}
