import { exactNames } from '../parts/columns.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { listOf } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

export const dropNulls: StepKind<'drop_nulls'> = {
  title: ({ columns }) => `Drop rows with a blank in ${namesInWords(columns, 'or')}`,
  facts: ({ columns }) => ({ rows: 'subset', reads: columns, writes: [] }),
  python: (step, { columns }) =>
    polarsStep(`df.drop_nulls(${listOf(exactNames(columnsNamed(columns, step.columns)))})`),
};
