// The tables that the formulas of a command line name, and that the recipe lacks.
import { inspectSource } from '../engine/formats/open.ts';
import { nameAmong, tableNameInFormulas } from '../engine/language/editor/names.ts';
import type { FurtherTable, Recipe, Source, Step } from '../engine/model/recipe.ts';
import { tablesLacking } from '../engine/steps/kinds/index.ts';
import { withInputs } from './inputs.ts';
import type { TableChoices } from './other-files.ts';

async function sheetsOf({ files, options }: Source): Promise<string[]> {
  if (files.length !== 1) return [];
  const source = { files, options: { ...options, remembered: undefined } };
  // A failure is ignored here, since reading the source reports it.
  return inspectSource(source, async ({ book }) => book?.sheets.map(({ name }) => name) ?? []).catch(() => []);
}

/** The names of the `choices` that these steps use and the recipe does not have. */
export function newTablesIn(choices: TableChoices, steps: Step[], recipe: Pick<Recipe, 'tables'>): string[] {
  const names = [...choices.keys()];
  return [...new Set(tablesLacking(steps, recipe).flatMap((name) => nameAmong(name, names) ?? []))];
}

/**
 * Adds the tables that the formulas name. Each comes from its `--table`, or else from the sheet of that name in the
 * recipe's workbook.
 */
export async function withFormulaTables<T>(
  recipe: Recipe,
  steps: Step[],
  choices: TableChoices,
  use: (recipe: Recipe) => Promise<T>,
): Promise<T> {
  const [chosen] = newTablesIn(choices, steps, recipe);
  const adding = (...added: FurtherTable[]): Recipe => ({ ...recipe, tables: [...(recipe.tables ?? []), ...added] });
  if (chosen !== undefined) {
    const { files = [], sheet } = choices.get(chosen) ?? {};
    const next = (files: string[]) => {
      const table = { name: chosen, recipe: { source: { files, sheet, options: {} }, steps: [] } };
      return withFormulaTables(adding(table), steps, choices, use);
    };
    return files.length > 0 ? withInputs(files, next) : next(recipe.source.files);
  }
  const lacking = tablesLacking(steps, recipe);
  const sheets = lacking.length > 0 ? await sheetsOf(recipe.source) : [];
  const names = sheets.map(tableNameInFormulas);
  const found = [...new Set(lacking.flatMap((name) => nameAmong(name, names) ?? []))].map((name) => {
    const source = { files: recipe.source.files, sheet: sheets[names.indexOf(name)], options: {} };
    return { name, recipe: { source, steps: [] } };
  });
  return use(found.length > 0 ? adding(...found) : recipe);
}
