import type { Step } from './recipe.ts';

const CELL_EDIT =
  /^df\.with_row_index\("(_row\w*)", offset=1\)\.with_columns\(\n(?: {4}(?:pl\.col\("\1"\)\.replace_strict\(\{| {4}\d+: .*,|\}, default=.*,|pl\.when\(pl\.col\("\1"\) == \d+\).*,)\n)+\)\.drop\("\1"\)$/;

/** The name under which a step that edits cells numbers the rows. Undefined for any other step. */
export const rowNameOfEdit = (step: Step): string | undefined =>
  step.kind === 'polars' ? CELL_EDIT.exec(step.code)?.[1] : undefined;

/** Unlike other Polars code, such a step is known to keep every row and column in its place. */
export const isCellEdit = (step: Step): boolean => rowNameOfEdit(step) !== undefined;
