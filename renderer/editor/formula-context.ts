import { parametersOf } from './parameters.ts';
import { askEngine } from '../link/engine.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { FormulaContext } from './suggest.ts';

/** The engine waits for a big file to be read, and a list that comes late is worse than one that is too long. */
const TIMEOUT_MS = 400;
const PROBE = 'skimsheet-probe';

/** What a sheet's formula bar can refer to. */
export function formulaContextOf(sheet: Sheet): FormulaContext {
  const { recipe, rows, draft } = sheet;
  const columns = rows?.columns ?? [];
  const tables = ['df', ...(recipe.tables ?? []).map(({ name }) => name)];
  return {
    columns,
    tables: tables.filter((table) => !columns.some(({ name }) => name === table)),
    functions: (recipe.functions ?? []).map(({ name, code }) => ({
      name,
      signature: `(${parametersOf(code, name).join(', ') || 'value'})`,
    })),
    async typeOf(formula) {
      const before = recipe.steps.slice(0, draft.editing?.index);
      const probe = { ...recipe, steps: [...before, { kind: 'column', name: PROBE, formula } as const] };
      const checked = askEngine('check', { recipe: probe }, { signal: AbortSignal.timeout(TIMEOUT_MS) });
      return (await checked.catch(() => undefined))?.columns.at(-1);
    },
  };
}
