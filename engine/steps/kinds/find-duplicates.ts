import { exactNames } from '../parts/columns.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { addedColumn } from '../parts/new-columns.ts';
import { filterStep } from '../parts/polars-step.ts';
import { call, col } from '../parts/spell.ts';
import { isPlain } from '../parts/suits.ts';
import { namesInWords } from '../parts/words.ts';

export const findDuplicates: StepKind<'find_duplicates'> = {
  title: ({ columns, name, after_first }) =>
    `${name === undefined ? 'Show' : 'Mark'} ${columns ? `duplicates by ${namesInWords(columns)}` : 'duplicate rows'}` +
    (after_first ? ', after the first' : ''),
  facts: ({ columns, name }) => ({
    rows: name === undefined ? 'subset' : 'same',
    reads: columns ?? [],
    picks: !columns,
    writes: name === undefined ? [] : [name],
  }),
  python(step, { columns }) {
    const compared = step.columns && columnsNamed(columns, step.columns);
    const only = compared?.length === 1 ? compared.find(isPlain) : undefined;
    const key = only ? col(only.name) : call('pl.struct', compared ? exactNames(compared) : ['pl.all()']);
    const test = step.after_first ? `${key}.is_first_distinct().not_()` : `${key}.is_duplicated()`;
    return step.name === undefined ? filterStep(test) : addedColumn(step.name, test, columns);
  },
};
