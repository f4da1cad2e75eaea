import { counted, numeral } from '../../model/problems/wording.ts';
import type { StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';

export const slice: StepKind<'slice'> = {
  title: ({ offset, length }) =>
    offset ? `Keep ${counted(length, 'row')} after row ${numeral(offset)}` : `Keep the first ${counted(length, 'row')}`,
  facts: () => ({ rows: 'subset', reads: [], writes: [] }),
  python: ({ offset, length }) => polarsStep(offset ? `df.slice(${offset}, ${length})` : `df.head(${length})`),
};
