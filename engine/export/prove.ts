import { isOpaque } from '../steps/kinds/index.ts';
import { touchedBy } from '../steps/touched.ts';
import type { ExportOptions } from '../model/export-options.ts';
import type { Recipe } from '../model/recipe.ts';
import { ignoresTypes } from './dialect.ts';
import { formatOf, isDelimited } from './format.ts';

/**
 * The columns whose types an export must check on every row, for `Origin.prove`, or undefined for all. An export that
 * keeps the source's text never converts a column that no step reads, so a cell of the wrong type there does no harm.
 */
export function columnsToProve(
  { source, steps }: Recipe,
  options: ExportOptions,
  targetPath: string | null,
): string[] | undefined {
  const ignores = ignoresTypes(options) && !options.escape_formulas;
  const asWritten = isDelimited(formatOf(options, targetPath)) && ignores && source.files.length === 1;
  // After a step of Polars code, the source's text may no longer be traceable.
  const traceable = steps.every((step) => step.off || !isOpaque(step));
  return asWritten && traceable ? touchedBy(steps) : undefined;
}
