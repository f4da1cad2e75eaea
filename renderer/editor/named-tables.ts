// The other tabs and sheets, by the names that formulas have for them.
import { tableNameInFormulas } from '../../engine/language/editor/names.ts';
import { sameButForCase, type Column } from '../../engine/model/column.ts';
import type { FurtherTable, Handle, Recipe, Step } from '../../engine/model/recipe.ts';
import { tablesLacking } from '../../engine/steps/kinds/index.ts';
import { freshName } from '../../engine/steps/parts/spell.ts';
import { openTables } from '../reshape/other-table.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

export interface NamedTable {
  table: FurtherTable<Handle>;
  /** Known where its sheet has been shown. */
  columns?: Column[];
}

/** The recipe's own further tables, and then the open ones. A repeated name gets a number. */
export function namedTables(sheet: Sheet): NamedTable[] {
  const open = openTables(sheet).filter(({ waits }) => !waits);
  const columnsOf = (id?: string) => workspace.sheets.find((one) => one.id === id)?.rows?.columns;
  const named = (sheet.whole.tables ?? []).map((table) => ({ table, columns: columnsOf(table.follows) }));
  for (const { label, recipe, follows } of open) {
    const wanted = tableNameInFormulas(label);
    const isListed = ({ table }: NamedTable) =>
      table.follows === follows &&
      (follows !== undefined || table.recipe === recipe) &&
      table.name.toLowerCase().startsWith(wanted.toLowerCase());
    if (named.some(isListed)) continue;
    const taken = named.map(({ table }) => table.name.toLowerCase());
    const name = wanted + freshName(wanted.toLowerCase(), taken).slice(wanted.toLowerCase().length);
    named.push({ table: { name, recipe, ...(follows !== undefined && { follows }) }, columns: columnsOf(follows) });
  }
  return named;
}

/** The sheet's recipe with these steps, and with the open tables that their formulas name. */
export function recipeWith(sheet: Sheet, steps: Step[]): Recipe<Handle> {
  const { recipe } = sheet;
  const lacking = tablesLacking(steps, recipe);
  if (lacking.length === 0) return { ...recipe, steps };
  const added = namedTables(sheet).filter(({ table }) => lacking.some((name) => sameButForCase(name, table.name)));
  const tables = [...(recipe.tables ?? []), ...added.map(({ table }) => table)];
  return { ...recipe, steps, ...(added.length > 0 && { tables }) };
}
