import { parametersOf } from './parameters.ts';
import { askEngine } from '../link/engine.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { namedTables, recipeWith } from './named-tables.ts';
import type { FormulaContext } from './suggest.ts';

/** The engine may be waiting for a big file. Unfiltered suggestions at once are better than filtered ones late. */
const TIMEOUT_MS = 400;
/** Without another table's columns there is no list at all, so they are worth a longer wait. */
const TABLE_TIMEOUT_MS = 5000;
const PROBE = 'skimsheet-probe';

/** What a sheet's formula bar can refer to. */
export function formulaContextOf(sheet: Sheet): FormulaContext {
  const { recipe, rows, draft } = sheet;
  const columns = rows?.columns ?? [];
  const others = namedTables(sheet);
  const tables = ['df', ...(recipe.tables ?? []).map(({ name }) => name)];
  return {
    columns,
    tables: tables.filter((table) => !columns.some(({ name }) => name === table)),
    others: others.map(({ table, columns }) => ({
      name: table.name,
      async columns() {
        const signal = AbortSignal.timeout(TABLE_TIMEOUT_MS);
        const checked = () => askEngine('check', { recipe: table.recipe }, { signal }).catch(() => undefined);
        return columns ?? (await checked())?.columns ?? [];
      },
    })),
    functions: (recipe.functions ?? []).map(({ name, code }) => ({
      name,
      signature: `(${parametersOf(code, name).join(', ') || 'value'})`,
    })),
    async typeOf(formula) {
      const before = recipe.steps.slice(0, draft.editing?.index);
      const probe = recipeWith(sheet, [...before, { kind: 'column', name: PROBE, formula }]);
      const checked = askEngine('check', { recipe: probe }, { signal: AbortSignal.timeout(TIMEOUT_MS) });
      return (await checked.catch(() => undefined))?.columns.at(-1);
    },
  };
}
