import { tick, untrack, type Component } from 'svelte';
import type { Column } from '../../engine/model/column.ts';
import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
import { closeDialog, openDialog } from '../controls/dialogs.svelte.ts';
import { focusFormula } from '../controls/focus.ts';
import { isTyped } from '../editor/intent.ts';
import { askEngine } from '../link/engine.ts';
import { Preview } from '../options/preview.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { remember } from './remembered.ts';

export type FurtherTable = NonNullable<Recipe<Handle>['tables']>[number];

/** The props of every dialog that writes a step from a form. */
export interface Opening<Form> {
  sheet: Sheet;
  /** The step to edit, with its fields and the columns that it was made for. */
  again?: { index: number; form: Form; columns: Column[] };
}

/** The place in a sheet's recipe where a dialog's step goes. `Given` are the dialog's further props. */
export class Spot<Form, Given = unknown> {
  /** The props as they were at first, since Svelte takes them away while the dialog closes. */
  readonly opening: Opening<Form> & Given;
  /** The recipe of the table that the step starts from. */
  readonly before: Recipe<Handle>;
  readonly #dialog: Component<Opening<Form> & Given>;
  readonly #checked: Preview<boolean, Column[] | undefined>;

  /** To be made while `dialog` starts. */
  constructor(props: () => Opening<Form> & Given, dialog: Component<Opening<Form> & Given>) {
    this.opening = untrack(() => ({ ...props() }));
    this.#dialog = dialog;
    const { sheet, again } = this.opening;
    this.before = again ? { ...sheet.whole, steps: sheet.whole.steps.slice(0, again.index) } : sheet.recipe;
    this.#checked = new Preview(
      () => !again && !sheet.outOfDate,
      async (onScreen, signal) =>
        onScreen ? undefined : (await askEngine('check', { recipe: this.before }, { signal })).columns,
    );
  }

  get columns(): Column[] {
    const { sheet, again } = this.opening;
    return this.#checked.answer ?? again?.columns ?? sheet.rows?.columns ?? [];
  }

  get names(): string[] {
    return this.columns.map(({ name }) => name);
  }

  /** Leaves the dialog for the formula bar. */
  async editAsCode(): Promise<void> {
    const { sheet, again } = this.opening;
    const step = again && sheet.steps[again.index];
    if (!step || !isTyped(step)) return;
    closeDialog();
    await tick();
    sheet.draft.edit({ index: again.index, step, asked: true });
    focusFormula();
  }

  recipeWith(step?: Step, table?: FurtherTable): Recipe<Handle> {
    const { steps, tables = [] } = this.before;
    const isNew = table && !tables.some(({ name }) => name === table.name);
    return { ...this.before, steps: step ? [...steps, step] : steps, ...(isNew && { tables: [...tables, table] }) };
  }

  /** So that editing the step opens this dialog with these fields. */
  remember(fields: Form, step: Step): void {
    const { opening, columns } = this;
    const form = $state.snapshot(fields) as Form;
    const dialog = Promise.resolve({ default: this.#dialog });
    remember(step, (sheet, index) => openDialog(dialog, { ...opening, sheet, again: { index, form, columns } }));
  }

  apply(form: Form, step: Step, table?: FurtherTable, display = this.opening.sheet.display): void {
    const { sheet, again } = this.opening;
    this.remember(form, step);
    const recipe = this.recipeWith(step, table);
    if (!again) return sheet.edit(recipe, display);
    const { off } = sheet.steps[again.index] ?? {};
    sheet.edit({ ...recipe, steps: sheet.steps.with(again.index, off ? { ...step, off } : step) }, display);
  }
}
