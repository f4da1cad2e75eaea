// The steps that set cells by row number, and so hold only for the file that they were made on.
import { tablesReadBy } from './other-files.ts';
import { ProblemError } from './problem.ts';
import type { Recipe, Step } from './recipe.ts';

/** The code that a recipe of version 1 holds for its edits. */
const VERSION_1_EDIT =
  /^df\.with_row_index\("(_row\w*)", offset=1\)\.with_columns\(\n {4}pl\.(?:col\("\1"\)\.replace_strict|when\(pl\.col\("\1"\) ==)[^]*\n\)\.drop\("\1"\)$/;

export const isNumberedEdit = (step: Step): boolean =>
  !step.off && (step.kind === 'edit' || (step.kind === 'polars' && VERSION_1_EDIT.test(step.code)));

const filesAndSheets = <File>(recipe: Recipe<File>): string =>
  JSON.stringify(tablesReadBy(recipe).map(({ source }) => [source.files, source.sheet]));

/**
 * Throws if a table that is edited by row number now reads another file. `moved` is the recipe on its new files, and
 * `table` names a further table.
 */
export function refuseNumberedEdits<File>(recipe: Recipe<File>, moved: Recipe<File>, table?: string): void {
  if (filesAndSheets(recipe) === filesAndSheets(moved)) return;
  const number = recipe.steps.findIndex(isNumberedEdit) + 1;
  if (number > 0) throw new ProblemError({ kind: 'numbered-edit', number, table });
  for (const [at, other] of recipe.tables?.entries() ?? []) {
    const now = moved.tables?.[at] ?? other;
    // A table that follows a sheet has that sheet's steps, on that sheet's file.
    if (now.follows === undefined) refuseNumberedEdits(other.recipe, now.recipe, other.name);
  }
}
