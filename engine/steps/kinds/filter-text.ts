import { searchable, textTest, type TextTest } from '../parts/conditions.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { filterStep } from '../parts/polars-step.ts';
import { filterInWords, inQuotes } from '../parts/words.ts';

export const TEXT_TESTS: Record<TextTest['how'], string> = {
  contains: 'contains',
  starts: 'starts with',
  ends: 'ends with',
  equals: 'equals',
  regex: 'matches',
};

export const filterText: StepKind<'filter_text'> = {
  title: (step) => filterInWords(step, `${TEXT_TESTS[step.how]} ${inQuotes(step.text)}`),
  facts: ({ column }) => ({ rows: 'subset', reads: [column], writes: [] }),
  python(step, { columns }) {
    if (step.text === '' && step.how !== 'equals') throw incomplete('Type the text to look for.');
    const passes = textTest(searchable(columnNamed(columns, step.column)), step);
    return filterStep(step.exclude ? `~${step.how === 'equals' ? `(${passes})` : passes}.fill_null(False)` : passes);
  },
};
