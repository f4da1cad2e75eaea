import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import type { KeyPair } from '../../model/steps/reshape.ts';
import { namesCode, namesOf, oneOrList, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { checkedKeys, keyCode, type ComparedKey } from '../parts/join-keys.ts';
import { isNearJoin, pairsCode, type NearJoin } from '../parts/near-join.ts';
import { columnNamed, incomplete, tableNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, exactName, freshName, listOf, quoted } from '../parts/spell.ts';
import { UNIT_NAMES } from '../parts/units.ts';
import { namesInWords } from '../parts/words.ts';

type Join = StepOf<'join'>;

export const addsColumns = (how: Join['how']): boolean => how !== 'semi' && how !== 'anti';

/** Whether a key that occurs twice in its lookup table, which for a right join is its own, would repeat rows. */
export const canRepeatRows = (step: Join): boolean =>
  isNearJoin(step)
    ? !step.near.once
    : step.how === 'right' || (addsColumns(step.how) && step.how !== 'cross' && !step.first_only);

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

const tellsSides = ({ how, own_label }: Join): boolean => how === 'full' && own_label !== undefined;

/**
 * Adds the column "found in", from two marker columns that are null where a row lacks that side. `both` is code for its
 * value in matched rows.
 */
function foundIn(step: Join, [own, other]: string[], taken: string[], both = 'pl.lit("both")'): string {
  const { table, label = table, own_label = '' } = step;
  const [here, there] = table === 'df' || label === own_label ? ['this table', 'the other table'] : [own_label, label];
  const only = (side: string, lacking = '') =>
    `when(${col(lacking)}.is_null()).then(pl.lit(${quoted(`${side} only`)}))`;
  const name = quoted(freshName('found in', taken));
  return call('.with_columns', [`pl.${only(here, other)}\n.${only(there, own)}\n.otherwise(${both}).alias(${name})`]);
}

/** The rows are joined by their numbers. All the other table's columns come along, since its values may differ. */
function nearJoin(step: NearJoin, own: Column[], others: Column[]): BasicStep {
  const { table, how, near, dropped = [] } = step;
  const taken = namesOf([...own, ...others]);
  const [row, match] = ['row', 'match'].map((name) => freshName(name, taken)) as [string, string];
  const renamed = renaming(
    (
      [
        ['row', row],
        ['match', match],
      ] as Renamed[]
    ).filter(([from, to]) => from !== to),
  );
  const pairs = pairsCode(step, own, others) + renamed;
  const start = ['df', `.with_row_index(${quoted(row)})`];
  const paired = (how: string) => call('.join', [pairs, `on=${quoted(row)}`, `how="${how}"`]);
  if (!addsColumns(how)) return polarsStep(...start, paired(how), `.drop(${quoted(row)})`);

  const wanted = namesOf(others).filter((name) => !dropped.includes(name));
  const narrowed = wanted.length < others.length ? `.select(${listOf([match, ...wanted].map(exactName))})` : '';
  const suffix = suffixFor(table, own, wanted);
  const options = [`on=${quoted(match)}`, `how="${how}"`, ...(how === 'full' ? ['coalesce=True'] : [])];
  const isShared = `pl.when(${col(match)}.is_duplicated())`;
  const both = near.once
    ? undefined
    : `${isShared}.then(pl.lit("both, matched more than once")).otherwise(pl.lit("both"))`;
  return polarsStep(
    ...start,
    paired('left'),
    call('.join', [
      `${table}.with_row_index(${quoted(match)})${narrowed}`,
      ...options,
      ...(suffix ? [`suffix=${quoted(suffix)}`] : []),
    ]),
    ...(tellsSides(step) ? [foundIn(step, [row, match], taken, both)] : []),
    `.drop(${quoted(row)}, ${quoted(match)})`,
  );
}

function nearnessInWords({ own, within, unit }: NearJoin['near']): string {
  return `${namesInWords([own])} within ${within}${unit ? ` ${UNIT_NAMES[unit]}${within === 1 ? '' : 's'}` : ''}`;
}

const keysOf = ({ how, keys }: Join): KeyPair[] => (how === 'cross' ? [] : keys);

export const join: StepKind<'join'> = {
  title({ table, label = table, how, keys, near }) {
    if (how === 'cross') return `Pair every row with ${label}`;
    if (!addsColumns(how)) return `Has ${how === 'semi' ? 'a' : 'no'} match in ${label}`;
    const equal = keys.length > 0 ? [namesInWords(keys.map(({ own }) => own))] : [];
    return `Join ${label} on ${[...equal, ...(near ? [nearnessInWords(near)] : [])].join(', with ')}`;
  },
  facts: (step) => ({
    rows: addsColumns(step.how) ? 'new' : 'subset',
    reads: [...keysOf(step), ...(isNearJoin(step) ? [step.near] : [])].map(({ own }) => own),
    tables: [step.table],
  }),
  python(step, inputs) {
    const [own, others, pairs] = [inputs.columns, tableNamed(inputs, step.table), keysOf(step)];
    if (isNearJoin(step)) return nearJoin(step, own, others);
    if (step.how !== 'cross' && pairs.length === 0) throw incomplete('Choose the columns whose values must be equal.');
    const aliases = plainAliases(
      namesOf(pairs.flatMap((pair) => [columnNamed(own, pair.own), columnNamed(others, pair.other)])),
      namesOf([...own, ...others]),
    );
    const plain = (name: string) => aliases.get(name) ?? name;
    const renamed = (columns: Column[]) => columns.map((column) => ({ ...column, name: plain(column.name) }));
    const [left, right] = [renamed(own), renamed(others)];
    const plainPairs = pairs.map((pair) => ({ ...pair, own: plain(pair.own), other: plain(pair.other) }));
    const keys = checkedKeys(plainPairs, left, right, step.loose);

    const dropped = step.dropped?.map(plain);
    const { narrowing, options, suffix } = joinArguments({ ...step, dropped }, keys, left, right);
    const there = renaming([...aliases]);
    const endings = suffix ? ['', suffix] : [''];
    const back = renaming(
      [...aliases].flatMap(([name, alias]) => endings.map((end): Renamed => [alias + end, name + end])),
    );
    const joined = (ownMark = '', otherMark = '') =>
      call(`df${there}${ownMark}.join`, [step.table + there + narrowing + otherMark, ...options]) + back;
    if (!tellsSides(step)) return polarsStep(joined());
    const taken = namesOf([...own, ...others]);
    const marks = ['in this table', 'in the other'].map((name) => freshName(name, taken));
    return polarsStep(
      joined(...marks.map((name) => `.with_columns(pl.lit(True).alias(${quoted(name)}))`)),
      foundIn(step, marks, taken),
      `.drop(${marks.map(quoted).join(', ')})`,
    );
  },
};
