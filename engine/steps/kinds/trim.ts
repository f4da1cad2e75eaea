import { asText } from '../parts/conditions.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { rewrite, rewriteFacts } from '../parts/rewrite.ts';
import { col } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

export const trim: StepKind<'trim'> = {
  title: ({ columns }) => `Trim ${namesInWords(columns)}`,
  facts: rewriteFacts,
  // In another file the column may hold numbers, which have no spaces to lose.
  python: (step, { columns }) =>
    rewrite(columnsNamed(columns, step.columns), (column) =>
      column.kind === 'text' ? `${asText(column)}.str.strip_chars()` : col(column.name),
    ),
};
