import type { Column } from '../../model/column.ts';
import { fixedPoint, suitsKind, withPlaces } from '../../model/number-format.ts';
import { counted } from '../../model/problems/wording.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { Look, StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { clipped, namesInWords } from '../parts/words.ts';

/** The format that the step gives a column. */
export const formatFor = ({ format, places }: StepOf<'format'>, column: Column): string | undefined =>
  format ?? (places === undefined ? undefined : (withPlaces(column.format ?? '', places) ?? fixedPoint(places)));

/** A format is no reason for a recipe to fail, so a column that has gone, or has another type now, is passed over. */
export const format: StepKind<'format'> = {
  title({ columns, format, places }) {
    if (format !== undefined) return `Format ${namesInWords(columns)} as ${clipped(format)}`;
    if (places !== undefined) return `Show ${namesInWords(columns)} with ${counted(places, 'decimal')}`;
    return `Clear the format of ${namesInWords(columns)}`;
  },
  facts: () => ({ rows: 'same', reads: [], writes: [] }),
  python: () => polarsStep('df  # A format changes no value.'),
  looks(step, before) {
    const [names, looks] = [new Set(step.columns), new Map<string, Look>()];
    for (const column of before.filter(({ name }) => names.has(name))) {
      const format = formatFor(step, column);
      if (format === undefined || suitsKind(format, column.kind)) looks.set(column.name, { format });
    }
    return looks;
  },
};
