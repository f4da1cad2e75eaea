import type { Column } from '../../model/column.ts';
import { polarsStep, type PolarsStep } from '../parts/polars-step.ts';
import { namesInWords } from '../parts/words.ts';
import { call, col, exactName, listOf, quoted } from '../parts/spell.ts';
import { columnIn, namesCode, oneOrList, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { compare, type Comparison, type KeyPair } from '../parts/join-keys.ts';
import type { Chosen } from '../parts/columns.ts';

/** By Polars' name for each. */
export const JOIN_KINDS = {
  left: 'All rows of this table, with their matches',
  inner: 'Only rows that match, side by side',
  right: 'All rows of the other table, with their matches',
  full: 'All rows of both tables',
  semi: 'Has a match (adds no columns)',
  anti: 'Has no match (adds no columns)',
  cross: 'Every row with every row, without keys',
};

export type JoinKind = keyof typeof JOIN_KINDS;

export interface JoinForm {
  other?: Chosen;
  kind: JoinKind;
  /** Left out, the likeliest is taken. */
  keys?: KeyPair[];
  /** Text matches whatever its case and the spaces around it. */
  loose: boolean;
  /** Of the other table's rows with one key, only the first takes part. */
  firstOnly: boolean;
  /** The other table's columns that are not wanted. */
  dropped: string[];
}

export type ComparedKey = KeyPair & { by: Comparison };

export const addsColumns = (kind: JoinKind): boolean => kind !== 'semi' && kind !== 'anti';

export const compareKeys = (keys: KeyPair[], own: Column[], others: Column[], loose: boolean): ComparedKey[] =>
  keys.map((key) => ({
    ...key,
    by: compare(columnIn(own, key.own), columnIn(others, key.other), key.asNumbers ?? false, loose),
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

/** After the other table, and such that no name is taken twice. */
function suffixFor(table: string, own: Column[], brought: string[]): string | undefined {
  const ownNames = new Set(own.map(({ name }) => name));
  const shared = brought.filter((name) => ownNames.has(name));
  let suffix = table === 'df' ? '_other' : `_${table}`;
  while (shared.some((name) => ownNames.has(name + suffix) || brought.includes(name + suffix))) suffix += '_2';
  return shared.length > 0 ? suffix : undefined;
}

function titleOf(kind: JoinKind, label: string, keys: KeyPair[]): string {
  if (kind === 'cross') return `Pair every row with ${label}`;
  if (!addsColumns(kind)) return `Has ${kind === 'semi' ? 'a' : 'no'} match in ${label}`;
  return `Join ${label} on ${namesInWords(keys.map(({ own }) => own))}`;
}

type OtherSide = Chosen & { columns: Column[] };

function joinArguments({ kind, firstOnly, dropped }: JoinForm, keys: ComparedKey[], own: Column[], other: OtherSide) {
  const isKey = (name: string) => keys.some((key) => key.other === name);
  const wanted = other.columns.flatMap(({ name }) => (isKey(name) || !dropped.includes(name) ? name : []));
  // Polars merges the keys of both sides only where all are plain columns.
  const merges = keys.length > 0 && keys.every(({ by }) => !by.own && !by.other);
  const isMerged = (name: string) =>
    merges && keys.some((key) => key.other === name && (kind !== 'right' || key.own === name));
  const adds = addsColumns(kind);
  const brought = wanted.filter((name) => !isMerged(name));
  const suffix = adds ? suffixFor(other.name, own, brought) : undefined;
  const narrowing = [
    adds && wanted.length < other.columns.length ? `.select(${listOf(wanted.map(exactName))})` : '',
    adds && firstOnly && keys.length > 0 ? firstOfEach(keys) : '',
  ];
  const options = [
    ...(keys.length > 0 ? keyArguments(keys) : []),
    `how="${kind}"`,
    ...(kind === 'full' && merges ? ['coalesce=True'] : []),
    ...(suffix ? [`suffix=${quoted(suffix)}`] : []),
  ];
  return { narrowing: narrowing.join(''), options, suffix };
}

export function joinStep(form: JoinForm, pairs: KeyPair[], own: Column[], other: OtherSide): PolarsStep | undefined {
  const used = form.kind === 'cross' ? [] : pairs;
  const taken = [...own, ...other.columns].map(({ name }) => name);
  const aliases = plainAliases(
    used.flatMap(({ own, other }) => [own, other]),
    taken,
  );
  const plain = (name: string) => aliases.get(name) ?? name;
  const renamed = (columns: Column[]) => columns.map((column) => ({ ...column, name: plain(column.name) }));
  const [left, right] = [renamed(own), renamed(other.columns)];
  const plainPairs = used.map((pair) => ({ ...pair, own: plain(pair.own), other: plain(pair.other) }));
  const keys = compareKeys(plainPairs, left, right, form.loose);
  if (form.kind !== 'cross' && (keys.length === 0 || keys.some(({ by }) => by.impossible))) return undefined;

  const dropped = form.dropped.map(plain);
  const { narrowing, options, suffix } = joinArguments({ ...form, dropped }, keys, left, { ...other, columns: right });
  const there = renaming([...aliases]);
  const endings = suffix ? ['', suffix] : [''];
  const back = renaming(
    [...aliases].flatMap(([name, alias]) => endings.map((end): Renamed => [alias + end, name + end])),
  );
  const join = call(`df${there}.join`, [other.name + there + narrowing, ...options]);
  return polarsStep(titleOf(form.kind, other.label, used), join + back);
}
