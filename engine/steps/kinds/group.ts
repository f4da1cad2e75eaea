import { spellKeys } from '../parts/group-keys.ts';
import {
  codesOf,
  grouped,
  keysInWords,
  sharesOf,
  sortedBy,
  summaryFacts,
  summaryLooks,
  withFigures,
  withTotals,
} from '../parts/grouping.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call } from '../parts/spell.ts';

export const group: StepKind<'group'> = {
  title: (step) =>
    step.keys.length > 0
      ? `Group by ${keysInWords(step.keys)}${withFigures(step.aggregates)}${withTotals(step)}`
      : `Aggregate all rows${withFigures(step.aggregates)}`,
  facts: ({ keys, aggregates }) => summaryFacts(keys, aggregates),
  python(step, { columns }) {
    const keys = spellKeys(step.keys, columns);
    const { figures, links } = grouped(keys, step.aggregates, columns);
    if (keys.length > 0) return polarsStep(...links, ...sortedBy(keys));
    if (figures.length === 0) throw incomplete('Add a key or a figure.');
    return polarsStep(call('df.select', codesOf(figures)), ...sharesOf(figures));
  },
  looks: ({ keys, aggregates }, before, after) => summaryLooks(spellKeys(keys, before), aggregates, before, after),
};
