import { exactNames } from '../parts/columns.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, listOf } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

const KEPT = { first: '', last: ', keeping the last', none: ', keeping none' };

export const removeDuplicates: StepKind<'remove_duplicates'> = {
  title: ({ columns, keep }) =>
    (columns ? `Remove duplicates by ${namesInWords(columns)}` : 'Remove duplicate rows') + KEPT[keep],
  facts: ({ columns }) => ({ rows: 'subset', reads: columns ?? [], picks: !columns, writes: [] }),
  python(step, { columns }) {
    const subset = step.columns ? [`subset=${listOf(exactNames(columnsNamed(columns, step.columns)))}`] : [];
    return polarsStep(call('df.unique', [...subset, `keep="${step.keep}"`, 'maintain_order=True']));
  },
};
