import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { KeyPair } from '../../model/steps/reshape.ts';
import { columnIn, namesCode, namesOf, oneOrList, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { compare, type Comparison } from '../parts/join-keys.ts';
import { columnNamed, incomplete, tableNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, exactName, listOf, quoted } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

type Join = StepOf<'join'>;

export type ComparedKey = KeyPair & { by: Comparison };

export const addsColumns = (how: Join['how']): boolean => how !== 'semi' && how !== 'anti';

/** Whether a key that occurs twice in its lookup table, which for a right join is its own, would repeat rows. */
export const canRepeatRows = ({ how, first_only }: Pick<Join, 'how' | 'first_only'>): boolean =>
  how === 'right' || (addsColumns(how) && how !== 'cross' && !first_only);

export const compareKeys = (keys: KeyPair[], own: Column[], others: Column[], loose = false): ComparedKey[] =>
  keys.map((key) => ({
    ...key,
    by: compare(columnIn(own, key.own), columnIn(others, key.other), key.as_numbers ?? false, loose),
  }));

export const keyCode = (key: ComparedKey, side: 'own' | 'other'): string => key.by[side] ?? col(key[side]);

function keyArguments(keys: ComparedKey[]): string[] {
  const [own, other] = (['own', 'other'] as const).map((side) =>
    oneOrList(keys.map((key) => key.by[side] ?? exactName(key[side]))),
  );
  return own === other ? [`on=${own}`] : [`left_on=${own}`, `right_on=${other}`];
}

function firstOfEach(keys: ComparedKey[]): string {
  if (keys.every(({ by }) => !by.other)) return `.unique(${namesCode(keys.map(({ other }) => other))}, keep="first")`;
  const codes = keys.map((key) => keyCode(key, 'other'));
  return `.filter(${codes.length > 1 ? `pl.struct(${codes.join(', ')})` : codes.join()}.is_first_distinct())`;
}

/** The suffix is the other table's name, numbered if a column would clash. */
function suffixFor(table: string, own: Column[], brought: string[]): string | undefined {
  const ownNames = new Set(own.map(({ name }) => name));
  const shared = brought.filter((name) => ownNames.has(name));
  let suffix = table === 'df' ? '_other' : `_${table}`;
  while (shared.some((name) => ownNames.has(name + suffix) || brought.includes(name + suffix))) suffix += '_2';
  return shared.length > 0 ? suffix : undefined;
}

function joinArguments(step: Join, keys: ComparedKey[], own: Column[], others: Column[]) {
  const { table, how, first_only, dropped = [] } = step;
  const isKey = (name: string) => keys.some((key) => key.other === name);
  const wanted = others.flatMap(({ name }) => (isKey(name) || !dropped.includes(name) ? name : []));
  // Polars merges the keys of both sides only where all are plain columns.
  const merges = keys.length > 0 && keys.every(({ by }) => !by.own && !by.other);
  const isMerged = (name: string) =>
    merges && keys.some((key) => key.other === name && (how !== 'right' || key.own === name));
  const adds = addsColumns(how);
  const brought = wanted.filter((name) => !isMerged(name));
  const suffix = adds ? suffixFor(table, own, brought) : undefined;
  const narrowing = [
    adds && wanted.length < others.length ? `.select(${listOf(wanted.map(exactName))})` : '',
    adds && first_only && keys.length > 0 ? firstOfEach(keys) : '',
  ];
  const options = [
    ...(keys.length > 0 ? keyArguments(keys) : []),
    `how="${how}"`,
    ...(how === 'full' && merges ? ['coalesce=True'] : []),
    ...(suffix ? [`suffix=${quoted(suffix)}`] : []),
  ];
  return { narrowing: narrowing.join(''), options, suffix };
}

const keysOf = ({ how, keys }: Join): KeyPair[] => (how === 'cross' ? [] : keys);

export const join: StepKind<'join'> = {
  title({ table, label = table, how, keys }) {
    if (how === 'cross') return `Pair every row with ${label}`;
    if (!addsColumns(how)) return `Has ${how === 'semi' ? 'a' : 'no'} match in ${label}`;
    return `Join ${label} on ${namesInWords(keys.map(({ own }) => own))}`;
  },
  facts: (step) => ({
    rows: addsColumns(step.how) ? 'new' : 'subset',
    reads: keysOf(step).map(({ own }) => own),
    tables: [step.table],
  }),
  python(step, inputs) {
    const [own, others, pairs] = [inputs.columns, tableNamed(inputs, step.table), keysOf(step)];
    if (step.how !== 'cross' && pairs.length === 0) throw incomplete('Choose the columns whose values must be equal.');
    const aliases = plainAliases(
      namesOf(pairs.flatMap((pair) => [columnNamed(own, pair.own), columnNamed(others, pair.other)])),
      namesOf([...own, ...others]),
    );
    const plain = (name: string) => aliases.get(name) ?? name;
    const renamed = (columns: Column[]) => columns.map((column) => ({ ...column, name: plain(column.name) }));
    const [left, right] = [renamed(own), renamed(others)];
    const plainPairs = pairs.map((pair) => ({ ...pair, own: plain(pair.own), other: plain(pair.other) }));
    const keys = compareKeys(plainPairs, left, right, step.loose);
    const impossible = keys.find(({ by }) => by.impossible);
    if (impossible) throw incomplete(`${impossible.by.note} Choose other keys.`);

    const dropped = step.dropped?.map(plain);
    const { narrowing, options, suffix } = joinArguments({ ...step, dropped }, keys, left, right);
    const there = renaming([...aliases]);
    const endings = suffix ? ['', suffix] : [''];
    const back = renaming(
      [...aliases].flatMap(([name, alias]) => endings.map((end): Renamed => [alias + end, name + end])),
    );
    return polarsStep(call(`df${there}.join`, [step.table + there + narrowing, ...options]) + back);
  },
};
