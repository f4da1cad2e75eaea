import { untrack } from 'svelte';
import type { Column } from '../../engine/model/column.ts';
import { tipOf, explain, ProblemError } from '../../engine/model/problem.ts';
import type { FurtherTable, Handle, Recipe, Step, StepOf } from '../../engine/model/recipe.ts';
import type { BasicStep } from '../../engine/model/steps/basic.ts';
import { pythonOf } from '../../engine/steps/kinds/index.ts';
import { namesOf } from '../../engine/steps/parts/columns.ts';
import type { Inputs } from '../../engine/steps/parts/kind.ts';
import { askEngine } from '../link/engine.ts';
import { Preview } from '../options/preview.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

/** The props of every dialog that makes a step from a form. */
export interface SlotProps<Edited extends Step = Step> {
  sheet: Sheet;
  /** The step to change, switched on, and the columns of the table that it starts from. */
  edited?: { index: number; step: Edited; columns: Column[] };
}

export type StepProps<Kind extends Step['kind']> = SlotProps<StepOf<Kind>>;

/** The place in a sheet's recipe where a dialog's step goes. */
export class StepSlot<Props extends SlotProps = SlotProps> {
  /** The props as they were at first, since Svelte takes them away while the dialog closes. */
  readonly props: Props;
  /** The recipe of the table that the step starts from. */
  readonly before: Recipe<Handle>;
  readonly #checked: Preview<boolean, Column[] | undefined>;

  /** Construct it during the dialog's initialisation. */
  constructor(props: () => Props) {
    this.props = untrack(() => ({ ...props() }));
    const { sheet, edited } = this.props;
    this.before = edited ? { ...sheet.whole, steps: sheet.whole.steps.slice(0, edited.index) } : sheet.recipe;
    this.#checked = new Preview(
      () => !edited && sheet.outOfDate,
      async (outOfDate, signal) =>
        outOfDate ? (await askEngine('check', { recipe: this.before }, { signal })).columns : undefined,
    );
  }

  get columns(): Column[] {
    const { sheet, edited } = this.props;
    return this.#checked.answer ?? edited?.columns ?? sheet.rows?.columns ?? [];
  }

  get names(): string[] {
    return namesOf(this.columns);
  }

  /** The code that a step would run as here, or what its fields lack. */
  check(step: Step, tables?: Inputs['tables']): { python?: BasicStep; fault?: string; tip?: string } {
    try {
      return { python: pythonOf(step, { columns: this.columns, tables }) };
    } catch (error) {
      if (error instanceof ProblemError) return { fault: explain(error.problem), tip: tipOf(error.problem) };
      throw error;
    }
  }

  recipeWith(step?: Step, table?: FurtherTable<Handle>): Recipe<Handle> {
    const { steps, tables = [] } = this.before;
    const isNew = table && !tables.some(({ name }) => name === table.name);
    return { ...this.before, steps: step ? [...steps, step] : steps, ...(isNew && { tables: [...tables, table] }) };
  }

  /** Adds the step, or puts it in the place of the edited one. */
  apply(fields: Step, table?: FurtherTable<Handle>): void {
    const { sheet, edited } = this.props;
    // As plain data, without the fields that are undefined.
    const step = JSON.parse(JSON.stringify(fields)) as Step;
    const recipe = this.recipeWith(step, table);
    if (!edited) return sheet.edit(recipe);
    const { off } = sheet.steps[edited.index] ?? {};
    sheet.edit({ ...recipe, steps: sheet.steps.with(edited.index, off ? { ...step, off } : step) });
  }
}
