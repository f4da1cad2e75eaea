// Finds a key that makes a join repeat rows, where the join was made with unique keys.
import type { Problem } from '../model/problem.ts';
import type { Step, StepOf } from '../model/recipe.ts';
import { collectCells } from '../polars/cells.ts';
import type { Frame } from '../polars/frame.ts';
import { compileStep, frameColumns } from '../steps/compile.ts';
import { canRepeatRows } from '../steps/kinds/join.ts';
import { compareKeys, keyCode, type ComparedKey } from '../steps/parts/join-keys.ts';
import { isNearJoin, pairsCode, sharedMatchesCode } from '../steps/parts/near-join.ts';
import { col } from '../steps/parts/spell.ts';
import { clipped, valueInWords } from '../steps/parts/words.ts';
import type { Evaluator } from './evaluate.ts';
import { tableOf } from './stage-frame.ts';
import type { Workspace } from './workspace.ts';

export type Side = 'own' | 'other';

export const expectsUniqueKeys = (step: Step): step is StepOf<'join'> =>
  step.kind === 'join' && step.unique_keys === true && canRepeatRows(step);

export const lookupOf = ({ how }: StepOf<'join'>): Side => (how === 'right' ? 'own' : 'other');

/** The methods that find the keys that the `lookup` repeats. Key columns are called `key_0` and so on. */
export function repeatLinks(keys: ComparedKey[], lookup: Side) {
  const names = keys.map((_, at) => `"key_${at}"`).join(', ');
  const keysOf = (side: Side, ...more: string[]) =>
    `.select(${[...keys.map((key, at) => `key_${at}=${keyCode(key, side)}`), ...more].join(', ')})`;
  const spellings = `pl.col(${keys.map((_, at) => `"spelt_${at}"`).join(', ')})`;
  const repeated = (...more: string[]) =>
    `.group_by(${names}).agg(${[...more, 'rows=pl.len()'].join(', ')}).filter(pl.col("rows") > 1).drop_nulls([${names}])`;
  return {
    names,
    spellings,
    /** On the lookup table: its keys that repeat, and no more. */
    bare: keysOf(lookup) + repeated(),
    /** On the lookup table: its keys, as compared and as spelt. */
    spelt: keysOf(lookup, ...keys.map((key, at) => `spelt_${at}=${col(key[lookup])}`)),
    /** On those: the ones that repeat, with their `rows`. */
    repeats: repeated(`${spellings}.first()`),
    /** On the other side: its keys. */
    sought: keysOf(lookup === 'own' ? 'other' : 'own'),
  };
}

/** Code for any key that the `lookup` repeats, and for the first such key that has a match. */
function searches(keys: ComparedKey[], lookup: Side): { any: string; matched: string } {
  const { names, spellings, bare, spelt, repeats, sought } = repeatLinks(keys, lookup);
  return {
    any: `${lookup}${bare}.head(1)`,
    matched: `(${lookup}${spelt}${repeats}
      .join(${lookup === 'own' ? 'other' : 'own'}${sought}, on=[${names}], how="semi")
      .with_columns(keys=pl.len()).sort(${names}).select("rows", "keys", ${spellings}).head(1))`,
  };
}

/**
 * Reads nothing where storing the join has shown that it repeats no row. Otherwise it reads the lookup table's keys, and
 * those of the other side only if one of them repeats.
 */
export async function repeatedKey(
  step: StepOf<'join'>,
  index: number,
  sides: Record<Side, Frame>,
  joined: Frame,
  evaluator: Evaluator,
  { job, store }: Workspace,
): Promise<Problem | undefined> {
  const lookup = lookupOf(step);
  if (!step.near && lookup === 'other' && evaluator.wasPicked(joined)) return undefined;
  async function firstRow(code: string) {
    const { frame } = await compileStep(
      { kind: 'polars', code },
      index,
      sides.own,
      new Map(Object.entries(sides)),
      job,
    );
    const table = await tableOf(await evaluator.stageOf(frame, { stores: false }), store);
    return (await collectCells(await job.runnable(table)))[0];
  }
  const [own, others] = [await frameColumns(sides.own), await frameColumns(sides.other)];
  const otherTable = step.table === 'df' ? undefined : (step.label ?? step.table);
  if (isNearJoin(step)) {
    const [shared, row] =
      (await firstRow(sharedMatchesCode(pairsCode({ ...step, table: 'other' }, own, others)))) ?? [];
    const more = Number(shared) - 1;
    return row ? { kind: 'matched-twice', table: otherTable, row: Number(row), more, step: index } : undefined;
  }
  const keys = compareKeys(step.keys, own, others, step.loose);
  const { any, matched } = searches(keys, lookup);
  const found = (await firstRow(any)) && (await firstRow(matched));
  if (!found) return undefined;
  const [rows, count, ...values] = found;
  return {
    kind: 'repeated-key',
    table: lookup === 'own' ? undefined : otherTable,
    key: keys.map((key, at) => `${clipped(key[lookup])} ${valueInWords(values[at] ?? null)}`).join(' and '),
    rows: Number(rows),
    more: Number(count) - 1,
    step: index,
  };
}
