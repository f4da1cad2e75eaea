import { counted } from '../../engine/model/problems/wording.ts';
import type { Step } from '../../engine/model/recipe.ts';

/** How a step reads in the panel. */
export function summaryOf(step: Step): { title: string; detail: string } {
  switch (step.kind) {
    case 'column':
      return { title: `Column ${step.name}`, detail: step.formula };
    case 'filter':
      return { title: 'Filter', detail: step.formula };
    case 'sort':
      return {
        title: 'Sort',
        detail: step.by.map(({ column, descending }) => `${column} ${descending ? '↓' : '↑'}`).join(', '),
      };
    case 'select':
      return { title: `Show ${counted(step.columns.length, 'column')}`, detail: step.columns.slice(0, 40).join(', ') };
    case 'polars':
      return { title: 'Polars', detail: step.code };
  }
}

/** For a narrow place: without the line breaks and outer brackets that lay a chain out. */
export const runTogether = (code: string): string =>
  code
    .replace(/^\(\n([^]*)\n\)$/, '$1')
    .trim()
    .replace(/(?<=[([])\n\s*|,?\n\s*(?=[)\].])/g, '')
    .replace(/,\n\s*/g, ', ');

/** Where in the steps a table stands, to follow “the table”. */
export const pointOf = (upTo: number, all: number): string =>
  upTo === 0 ? 'before any step' : `after step ${upTo} of ${all}`;
