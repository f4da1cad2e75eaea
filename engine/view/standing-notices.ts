// A reader's notice about a column follows that column through the steps, and goes when it no longer applies.
import type { Column } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import type { Problem } from '../model/problem.ts';
import { noticesOf, type Query } from '../run/query.ts';
import type { Stage, StageColumn } from '../run/stage.ts';
import { readsColumn } from '../steps/kinds/index.ts';

const ABOUT_VALUES: Problem['kind'][] = [
  'other-notation',
  'short-years',
  'nulled-cells',
  'error-cells',
  'unconvertible',
  'missing-in-files',
  'like-other-files',
  'moved-to-utc',
  'unmarked-debits',
];

/**
 * A notice about values holds for whatever is made from the column. Any other explains the column's type, and goes once
 * that is changed.
 */
const isAboutValues = (notice: Problem): boolean =>
  notice.kind === 'two-readings' ? notice.taken !== undefined : ABOUT_VALUES.includes(notice.kind);

/**
 * The stage's columns that come from a source's column. Those of a further table and a group's keys have no lineage, so
 * they are matched by name.
 */
const heirsOf = (name: string, { columns }: Stage, isFurther: boolean): StageColumn[] =>
  columns.filter((one) =>
    one.source
      ? !isFurther && one.source.name === name
      : one.name === name || (isFurther && one.name.startsWith(`${name}_`)),
  );

function sourceColumn(query: Query, { column, within = [] }: Problem): Column | undefined {
  const owner = within.reduce<Query | undefined>((outer, name) => outer?.others.get(name), query);
  return owner?.table.columns.find(({ name }) => name === column);
}

/** The notices of a query's sources that apply to its result, under the names that their columns have there. */
export function standingNotices(query: Query, stage: Stage): Problem[] {
  const isUsed = (name: string) => query.recipe.steps.some((step) => !step.off && readsColumn(step, name));
  return noticesOf(query).flatMap((notice): Problem[] => {
    const isFurther = notice.within !== undefined;
    if (notice.kind === 'hidden-columns') {
      const columns = notice.columns.filter((name) => heirsOf(name, stage, isFurther).length > 0);
      return columns.length > 0 ? [{ ...notice, columns }] : [];
    }
    const read = sourceColumn(query, notice);
    if (!read) return [notice];
    const heirs = heirsOf(read.name, stage, isFurther).filter(
      ({ dtype }) => isAboutValues(notice) || kindOf(dtype) === read.kind,
    );
    const heir = heirs.find(({ name }) => name === read.name) ?? heirs[0];
    if (heir) return [heir.source ? { ...notice, column: heir.name } : notice];
    return isAboutValues(notice) && (isFurther || isUsed(read.name)) ? [notice] : [];
  });
}
