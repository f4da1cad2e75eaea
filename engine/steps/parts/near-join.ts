// The code that pairs the rows of a join by their nearest dates or amounts.
import type { Column } from '../../model/column.ts';
import type { Nearness } from '../../model/steps/reshape.ts';
import type { StepOf } from '../../model/recipe.ts';
import { checkedKeys, compare, keyCode } from './join-keys.ts';
import { columnNamed, incomplete } from './kind.ts';
import { call, col, listOf, quoted } from './spell.ts';
import { isDated, isNumber } from './suits.ts';

export type NearJoin = StepOf<'join'> & { near: Nearness };

export const isNearJoin = (step: StepOf<'join'>): step is NearJoin => step.near !== undefined && step.how !== 'cross';

export const canBeNear = (a: Column, b: Column): boolean => [a, b].every(isDated) || [a, b].every(isNumber);

/** Only two columns that both have times of day can be less than a day apart. */
export const haveClocks = (pair: Column[]): boolean => pair.every(({ kind }) => kind === 'datetime');

const MICROSECONDS = { s: 1e6, m: 6e7, h: 3.6e9, d: 8.64e10 };

/** Each side's place on one scale of numbers, and the tolerance on that scale. */
function scaleOf({ within, unit = 'd' }: Nearness, pair: [Column, Column]): { at: string[]; within: number } {
  if (!canBeNear(...pair)) throw incomplete('Choose two columns of dates, or two of numbers, to match the nearest.');
  if (!(within >= 0 && Number.isFinite(within))) throw incomplete('Say how far apart two values may be.');
  const bounded = (size: number) => Math.min(Math.floor(size), Number.MAX_SAFE_INTEGER);
  if (pair.every(({ kind }) => kind === 'integer'))
    return { at: pair.map(({ name }) => `${col(name)}.cast(pl.Int64)`), within: bounded(within) };
  if (pair.every(isNumber)) {
    const finite = (float: string) => `pl.when(${float}.is_finite()).then(${float})`;
    // As floats, 10.05 and 10.00 are a little more than 0.05 apart.
    const slack = Math.min(1e-6, within / 1e4);
    const at = pair.map(({ name, dtype }) => finite(col(name) + (dtype === 'Float64' ? '' : '.cast(pl.Float64)')));
    return { at, within: Number((within + slack).toPrecision(15)) };
  }
  const { own = col(pair[0].name), other = col(pair[1].name) } = compare(...pair, false, false);
  return haveClocks(pair)
    ? { at: [own, other].map((code) => `${code}.dt.epoch("us")`), within: bounded(within * MICROSECONDS[unit]) }
    : {
        at: [own, other].map((code) => `${code}.dt.epoch("d")`),
        within: bounded(within * (MICROSECONDS[unit] / MICROSECONDS.d)),
      };
}

/** The keys of a side's rows that could match, with each row's number. */
function candidates(step: NearJoin, own: Column[], others: Column[]) {
  const keys = checkedKeys(step.keys, own, others, step.loose);
  const { at, within } = scaleOf(step.near, [columnNamed(own, step.near.own), columnNamed(others, step.near.other)]);
  const tables = (['own', 'other'] as const).map((side, index) => {
    const codes = keys.map((key, number) => {
      const isFloat = [columnNamed(own, key.own), columnNamed(others, key.other)].some(({ kind }) => kind === 'float');
      // An amount that a step has worked out may be off in its last bit.
      return `key_${number}=${keyCode(key, side)}${isFloat && !key.rounded ? '.round_sig_figs(15)' : ''}`;
    });
    const selected = call(`${side === 'own' ? 'df' : step.table}.select`, [...codes, `at=${at[index]}`]);
    return `${selected}\n.with_row_index("row").drop_nulls()`;
  });
  return { tables, within };
}

/** A table with the number of each matched `row` of the step's own table, and that of its `match` in the other. */
export function pairsCode(step: NearJoin, own: Column[], others: Column[]): string {
  const { tables, within } = candidates(step, own, others);
  const keys = listOf(step.keys.map((_, at) => quoted(`key_${at}`)));
  return call(step.near.once ? 'nearest_pairs' : 'nearest_rows', [...tables, `keys=${keys}`, `within=${within}`]);
}

/** One row: how many rows of the other table are the match of several rows, and the first of them, counted from 1. */
export const sharedMatchesCode = (pairs: string): string =>
  `${pairs}.group_by("match").len().filter(pl.col("len") > 1).select(shared=pl.len(), first=pl.col("match").min() + 1)`;

/** The row that a probe for matches gives. */
export function nearCountsCode(step: NearJoin, own: Column[], others: Column[]): string {
  const [ownKeys, otherKeys] = candidates(step, own, others).tables;
  const count = (table: string | undefined, name: string) => `${table}.select(${name}=pl.len().cast(pl.Int64))`;
  return `(pl.concat([
    ${count('df', 'own')}, ${count(ownKeys, 'own_keyed')}, ${count(step.table, 'other')}, ${count(otherKeys, 'other_keyed')},
    ${pairsCode(step, own, others)}.group_by("match").len()
    .select(pairs=pl.col("len").sum(), matches=pl.len(), shared=(pl.col("len") > 1).sum()),
], how="horizontal").select(
    own_matched="pairs", own_unmatched=pl.col("own") - pl.col("pairs"), own_nulls=pl.col("own") - pl.col("own_keyed"),
    other_matched="matches", other_unmatched=pl.col("other") - pl.col("matches"),
    other_nulls=pl.col("other") - pl.col("other_keyed"), pairs="pairs", shared="shared",
))`;
}
