// Which columns of two tables are compared, and the code that pairs their rows and keeps those that differ.
import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { AGES, type Age } from '../../model/steps/compare.ts';
import { columnNamed, incomplete, tableNamed, type Inputs } from './kind.ts';
import { asLooseText, meaningOf, type Meaning } from './meaning.ts';
import { multiline } from './polars-step.ts';
import { call, col, listOf, named, quoted } from './spell.ts';

/** A column of the comparison, which one of the tables may lack. */
export type Counterparts = { name: string } & Partial<Record<Age, Column>>;

export type Compared = Required<Counterparts> & { meaning: Meaning };

export interface Pairing {
  /** The names by which code knows the tables. */
  tables: Record<Age, string>;
  keys: Compared[];
  /** The columns besides the keys, and those of them in which a difference counts. */
  others: Counterparts[];
  compared: Compared[];
  /** Rows that share a key are paired in their order. */
  inOrder: boolean;
  /** The columns that hold cells as their file has them, under `textName`. */
  written?: Record<Age, ReadonlySet<string>>;
}

/** The columns of both tables go into one joined table, so each gets a prefix. */
export const valueName = (age: Age, { name }: Pick<Column, 'name'>): string => `${age}: ${name}`;
export const textName = (age: Age, { name }: Pick<Column, 'name'>): string => `${age} text: ${name}`;
export const changedName = ({ name }: Counterparts): string => `changed: ${name}`;

const isShared = (one: Counterparts): one is Required<Counterparts> => one.old !== undefined && one.new !== undefined;

export const areTexts = (pair: Record<Age, Column>): boolean => AGES.every((age) => pair[age].kind === 'text');

export function pairingOf(step: StepOf<'compare'>, inputs: Inputs): Pairing {
  const [own, other] = [inputs.columns, tableNamed(inputs, step.table)];
  const aged = <T>(own: T, other: T) => (step.other_is_old ? { old: other, new: own } : { old: own, new: other });
  const keys = step.keys.map((key): Compared => {
    const pair = aged(columnNamed(own, key.own), columnNamed(other, key.other));
    const meaning = step.loose && areTexts(pair) ? asLooseText : meaningOf(pair.old, pair.new, key.as_numbers);
    return { name: key.own, ...pair, meaning };
  });
  const keyNames = {
    own: new Set(step.keys.map(({ own }) => own)),
    other: new Set(step.keys.map(({ other }) => other)),
  };
  if (keyNames.own.size < keys.length || keyNames.other.size < keys.length)
    throw incomplete('Choose each column as a key only once.');

  const rest = (columns: Column[], keys: Set<string>) =>
    new Map(columns.flatMap((column) => (keys.has(column.name) ? [] : [[column.name, column] as const])));
  const [ownRest, otherRest] = [rest(own, keyNames.own), rest(other, keyNames.other)];
  const names = [...new Set([...ownRest.keys(), ...otherRest.keys()])];
  const others = names.map((name): Counterparts => ({ name, ...aged(ownRest.get(name), otherRest.get(name)) }));
  const compared = others
    .filter(isShared)
    .filter(({ name }) => !step.ignored?.includes(name))
    .map((pair) => ({ ...pair, meaning: meaningOf(pair.old, pair.new) }));
  const tables = aged('df', step.table);
  if (keys.length > 0) return { tables, keys, others, compared, inOrder: step.in_order ?? false };
  if (compared.length === 0) throw incomplete('The tables have no column in common to compare. Choose keys.');
  const isKey = new Set(compared.map(({ name }) => name));
  return { tables, keys: compared, others: others.filter(({ name }) => !isKey.has(name)), compared: [], inOrder: true };
}

/** The expressions by which some columns of one table are compared. */
export const meaningsIn = (age: Age, columns: Compared[]): string[] =>
  columns.flatMap((pair) => pair.meaning(col(pair[age].name), pair[age]));

function differs(pair: Compared): string {
  const [before = [], after = []] = AGES.map((age) => pair.meaning(col(valueName(age, pair[age])), pair[age]));
  const tests = before.map((part, at) => `${part}.ne_missing(${after[at]})`);
  return tests.length > 1 ? `(${tests.join(' | ')})` : tests.join();
}

/** Statements that leave in `rows` the pairs that differ: the old table's in their order, and then the added ones. */
export function pairingCode({ tables, keys, others, compared, inOrder, written }: Pairing): string {
  const keyNames = meaningsIn('old', keys).map((_, at) => `key ${at + 1}`);
  const keyList = keyNames.map(quoted);
  function side(age: Age): string {
    const columns = [...keys, ...others].flatMap((pair) => pair[age] ?? []);
    return multiline([
      call(`${age}.select`, [
        ...meaningsIn(age, keys).map((code, at) => named(keyNames[at] as string, code)),
        ...columns.map((column) => named(valueName(age, column), col(column.name))),
        ...columns.flatMap((column) => (written?.[age].has(column.name) ? col(textName(age, column)) : [])),
      ]),
      `.with_row_index("${age} row")`,
      ...(inOrder ? [`.with_columns(nth=pl.col("${age} row").cum_count().over(${listOf(keyList)}))`] : []),
    ]);
  }
  const on = listOf(inOrder ? [...keyList, '"nth"'] : keyList);
  const isChanged = `pl.any_horizontal(${compared.map((pair) => quoted(changedName(pair))).join(', ')})`;
  const change = [
    'pl.when(pl.col("new row").is_null()).then(pl.lit("removed"))',
    '.when(pl.col("old row").is_null()).then(pl.lit("added"))',
    ...(compared.length > 0 ? [`.when(${isChanged}).then(pl.lit("changed"))`] : []),
  ];
  const isPaired = 'pl.col("old row").is_not_null() & pl.col("new row").is_not_null()';
  const flags = compared.map((pair) => named(changedName(pair), `(paired & ${differs(pair)})`));
  const rows = multiline([
    call('old.join', ['new', `on=${on}`, 'how="full"', 'nulls_equal=True', ...(inOrder ? [] : ['validate="1:1"'])]),
    ...(flags.length > 0 ? [call('.with_columns', flags)] : []),
    call('.with_columns', [`change=${change.join('\n')}`]),
    '.drop_nulls("change")',
    '.sort("old row", "new row", nulls_last=True)',
  ]);
  return [
    `old, new = ${tables.old}, ${tables.new}`,
    ...AGES.map((age) => `${age} = ${side(age)}`),
    ...(flags.length > 0 ? [`paired = ${isPaired}`] : []),
    `rows = ${rows}`,
  ].join('\n');
}
