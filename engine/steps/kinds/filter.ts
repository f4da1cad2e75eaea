import type { StepKind } from '../parts/kind.ts';
import { usesOf } from '../parts/parsed.ts';

export const filter: StepKind<'filter'> = {
  title: ({ title }) => title ?? 'Filter',
  facts: (step) => ({ ...usesOf(step), rows: 'subset', writes: [] }),
  python: (step) => step,
};
