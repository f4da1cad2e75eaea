import { exactNames } from '../parts/columns.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

export const dropColumns: StepKind<'drop_columns'> = {
  title: ({ columns }) => `Drop ${namesInWords(columns)}`,
  facts: () => ({ rows: 'same', reads: [] }),
  python(step, { columns }) {
    const dropped = columnsNamed(columns, step.columns);
    if (dropped.length === columns.length) throw incomplete('At least one column must stay.');
    return polarsStep(call('df.drop', exactNames(dropped)));
  },
};
