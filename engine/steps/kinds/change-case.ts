import { asText } from '../parts/conditions.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { rewrite, rewriteFacts } from '../parts/rewrite.ts';
import { col } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

export const CASES = {
  proper: { label: 'Capitalize Each Word', words: 'a capital for each word', method: 'to_titlecase' },
  upper: { label: 'UPPERCASE', words: 'uppercase', method: 'to_uppercase' },
  lower: { label: 'lowercase', words: 'lowercase', method: 'to_lowercase' },
};

export const changeCase: StepKind<'change_case'> = {
  title: ({ columns, to }) => `Change ${namesInWords(columns)} to ${CASES[to].words}`,
  facts: rewriteFacts,
  // In another file the column may hold numbers, which have no case.
  python: (step, { columns }) =>
    rewrite(columnsNamed(columns, step.columns), (column) =>
      column.kind === 'text' ? `${asText(column)}.str.${CASES[step.to].method}()` : col(column.name),
    ),
};
