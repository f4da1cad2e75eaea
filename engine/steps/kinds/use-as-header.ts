import { numeral } from '../../model/problems/wording.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';

export const useAsHeader: StepKind<'use_as_header'> = {
  title: ({ row }) => `Use row ${numeral(row)} as the header`,
  facts: () => ({ rows: 'subset', reads: [], picks: true, retypes: true }),
  python({ row }) {
    if (row < 1) throw incomplete('Rows are counted from 1.');
    return polarsStep(`df.pipe(use_as_header, ${row})`);
  },
};
