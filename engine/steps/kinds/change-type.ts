import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { converted, resultOf, TYPES } from '../parts/convert.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { rewrite, rewriteFacts, rewritten } from '../parts/rewrite.ts';
import { call, col, literalExpr } from '../parts/spell.ts';
import { cellOf, eitherWay, hintFor } from '../parts/typed-cell.ts';
import { namesInWords } from '../parts/words.ts';

const FATES: Record<string, string> = {
  drop: ', and drop the rows that fail',
  null: ', and leave the cells that fail blank',
};

function changed(column: Column, step: StepOf<'change_type'>): string {
  const { to, format = '', on_failure } = step;
  const self = col(column.name);
  const made = converted(self, column, step, on_failure === 'stop');
  if (on_failure !== 'value') return made;
  const [typed, result] = [step.value ?? '', { ...resultOf(step), notation: column.notation }];
  const cell = cellOf(typed, result);
  if (cell === undefined)
    throw incomplete(`Give a value for the cells that fail. Expected: ${eitherWay(typed, result) ?? hintFor(to)}.`);
  const zoned = to === 'datetime' && column.kind === 'text' && /%\W?z/.test(format);
  const value = literalExpr(cell, resultOf(step)) + (zoned ? '.dt.replace_time_zone("UTC")' : '');
  // A cell that was null stays null.
  return `pl.when(${self}.is_not_null()).then(${made}.fill_null(${value}))`;
}

export const changeType: StepKind<'change_type'> = {
  title: ({ columns, to, on_failure }) =>
    `Change ${namesInWords(columns)} to ${TYPES[to].toLowerCase()}${FATES[on_failure] ?? ''}`,
  facts: (step) => ({ ...rewriteFacts(step), rows: step.on_failure === 'drop' ? 'subset' : 'same' }),
  python(step, inputs) {
    const columns = columnsNamed(inputs.columns, step.columns);
    const change = (column: Column) => changed(column, step);
    if (step.on_failure !== 'drop') return rewrite(columns, change);
    const fits = columns.map(
      (column) => `${col(column.name)}.is_null() | ${converted(col(column.name), column, step, false)}.is_not_null()`,
    );
    return polarsStep(call('df.filter', fits), call('.with_columns', rewritten(columns, change)));
  },
};
