import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { namesCode, namesOf } from '../parts/columns.ts';
import { commonType, convertedCode, type Cast } from '../parts/casts.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, exactName, freshName, quoted } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';
import { sameType } from '../../model/dtype.ts';

/** The columns that become rows, each with the type of the values. None where no type holds them all. */
export function unpivotCasts({ keep, as_text }: StepOf<'unpivot'>, columns: Column[]): Cast[] {
  const kept = new Set(keep);
  const turned = columns.filter(({ name }) => !kept.has(name));
  const common = commonType(turned);
  return turned.flatMap((column) => (common ? { column, type: as_text ? 'String' : common } : []));
}

export const unpivot: StepKind<'unpivot'> = {
  title: ({ keep }) => `Unpivot all columns${keep.length > 0 ? ` but ${namesInWords(keep)}` : ''}`,
  facts: () => ({ rows: 'new', reads: [], picks: true }),
  python(step, { columns }) {
    const kept = namesOf(columnsNamed(columns, step.keep));
    if (kept.length === columns.length) throw incomplete('Choose the columns to turn into rows.');
    const turned = unpivotCasts(step, columns);
    if (turned.length === 0)
      throw incomplete('A nested or binary column can share a column only with others of its very type.');
    const name = freshName(step.names_to?.trim() || 'name', kept);
    const value = freshName(step.values_to?.trim() || 'value', [...kept, name]);
    const casts = turned.flatMap(({ column, type }) =>
      sameType(column.dtype, type) ? [] : convertedCode(column, type),
    );
    const index = kept.length > 0 ? [`index=${namesCode(kept)}`] : [];
    const names = [`variable_name=${quoted(name)}`, `value_name=${quoted(value)}`];
    return polarsStep(
      ...(casts.length > 0 ? [call('df.with_columns', casts)] : []),
      call(casts.length > 0 ? '.unpivot' : 'df.unpivot', [...index, ...names]),
      ...(step.drop_nulls ? [call('.drop_nulls', [exactName(value)])] : []),
    );
  },
};
