import { holdsWork, type KeptTab, type WaitReason } from '../../engine/model/kept-tabs.ts';
import type { Opened, OpenedSource } from '../../engine/model/main-calls.ts';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import { filesOf } from '../../engine/model/recipe-files.ts';
import type { Handle, Step } from '../../engine/model/recipe.ts';
import { askMain } from '../link/main.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { changeIn } from './changed-files.svelte.ts';
import { withOwnSheetsFollowed } from './followed-tables.ts';
import { laterPart } from './later-part.ts';
import { renewedFiles } from './renewed-files.ts';
import { dropStepsIfSaved } from './saved-steps.ts';
import { Sheet } from './sheet.svelte.ts';
import type { FormatInfo } from '../../engine/model/format-info.ts';

function sheetsOf({ sheets, recipe, head }: OpenedSource): Sheet[] {
  const shown = new Sheet(recipe, head);
  const all = sheets.map(({ name }) =>
    name === shown.name
      ? shown
      : new Sheet({ source: { files: recipe.source.files, sheet: name, options: {} }, steps: [] }),
  );
  return all.includes(shown) ? all : [...all, shown];
}

/** An opened file with its sheets, or the reason why it has none. */
export class Tab {
  readonly name: string;
  format = $state.raw<FormatInfo>();
  sheets = $state.raw<Sheet[]>([]);
  hiddenSheets = $state.raw<string[]>([]);
  sheet = $state.raw<Sheet>();
  /** Why there is no sheet, or why the file could not be opened again. */
  problem = $state.raw<Problem>();
  /** The tab has been restored, and its file is opened when it is first on screen. */
  resting = $state(false);
  wait = $state<WaitReason>();
  /** The name of a file that is not as it was when the tab was kept. */
  changedMeanwhile = $state<string>();
  #waking?: Promise<void>;

  readonly #release: (files: Handle[]) => void;

  /** `release` is called with the handles that the tab may no longer need. */
  constructor(opened: Opened | (KeptTab<Handle> & { wait?: WaitReason }), release: (files: Handle[]) => void) {
    this.#release = release;
    this.name = opened.name;
    if ('recipe' in opened) this.#take(opened, sheetsOf(opened));
    else if ('problem' in opened) this.problem = opened.problem;
    else {
      this.sheets = opened.sheets.map((kept) => Sheet.restored(kept));
      this.sheet = this.sheets[opened.shown] ?? this.sheets[0];
      this.resting = true;
      this.wait = opened.wait;
    }
  }

  get kept(): KeptTab<Handle> {
    const shown = this.sheets.findIndex((sheet) => sheet === this.sheet);
    const sheets = this.sheets.map(({ kept, presentation }) => ({ ...kept, shownAs: presentation.chosen }));
    return { name: this.name, sheets, shown: Math.max(0, shown) };
  }

  /** Whether closing the tab loses something that opening its file again would not bring back. */
  get hasUnsavedWork(): boolean {
    return this.sheets.some(({ whole }) => whole.steps.length > 0 || whole.source.files.length === 0);
  }

  /** Opens a restored tab's file. */
  wake(): Promise<void> {
    const open = async (): Promise<void> => {
      const files = this.sheet ? filesOf(this.sheet.whole) : [];
      const hasWork = this.stepCount > 0 || this.sheets.some(({ typing }) => typing);
      const changed = hasWork ? askMain('changedMeanwhile', { files }).catch(() => null) : null;
      await this.reload().catch((error: unknown) => this.sheet?.fail(problemOf(error)));
      this.changedMeanwhile = (await changed) ?? undefined;
      this.resting = false;
      if (this.changedMeanwhile === undefined) return;
      for (const sheet of this.sheets) {
        sheet.switchOffNumberedEdits();
        sheet.dropTyping('its file has changed');
      }
    };
    return (this.#waking ??= open());
  }

  get files(): Handle[] {
    return this.sheets.flatMap(({ files }) => files);
  }

  get stepCount(): number {
    return this.sheets.reduce((sum, { whole }) => sum + whole.steps.length, 0);
  }

  show(sheet: Sheet | undefined): void {
    this.sheet = sheet;
  }

  loseEngine(): void {
    this.sheets.forEach((sheet) => sheet.loseEngine());
  }

  /** `applied` is for a file that now holds the result of these steps. They and the read options go, as a change to undo. */
  async reload(applied?: { sheet: Sheet; steps: Step[] }): Promise<void> {
    if (!applied) await Promise.all(this.sheets.map(dropStepsIfSaved));
    if (!this.sheet) return;
    const recipe = applied ? laterPart(applied.sheet.whole, applied.steps) : this.sheet.lasting();
    const opened = await tasks.run(`Opening “${this.name}”`, (signal) => askMain('reopen', { recipe }, { signal }));
    // The rows on screen are all that is left of a file that has gone.
    if (opened.problem?.kind === 'missing-file' && this.sheet.rows) {
      this.problem = opened.problem;
      return void (await askMain('release', { files: filesOf(opened.recipe) }));
    }
    const before = this.files;
    const changed = this.sheets.filter(({ whole }) => applied ?? changeIn(whole));
    const fresh = sheetsOf(opened);
    const sameName = (sheet: Sheet) => (other: Sheet) => other.name === sheet.name;
    // A recipe that names no sheet learns the name only once its workbook opens, and `fresh` then has its steps.
    const unnamed = this.sheet.name === undefined && !this.sheet.rows && opened.sheets.length > 0 && this.sheet;
    // A sheet that has left the workbook stays for the sake of its steps, and its view says that it is gone.
    const kept = this.sheets.filter(
      (sheet) =>
        sheet === applied?.sheet || (holdsWork(sheet.kept) && sheet !== unnamed) || fresh.some(sameName(sheet)),
    );
    const renewed = renewedFiles(recipe, opened.recipe);
    for (const sheet of this.sheets) {
      if (kept.includes(sheet)) sheet.rebase(renewed);
      else sheet.close();
    }
    changed.forEach((sheet) => sheet.switchOffNumberedEdits());
    applied?.sheet.lookAt(Infinity);
    applied?.sheet.edit(opened.recipe);
    const sheets = fresh.map((sheet) => kept.find(sameName(sheet)) ?? sheet);
    this.#take(opened, [...sheets, ...kept.filter((sheet) => !sheets.includes(sheet))]);
    this.#release(before);
  }

  #take(opened: OpenedSource, sheets: Sheet[]): void {
    const linked = withOwnSheetsFollowed(sheets.map(({ id, whole }) => [id, whole]));
    for (const { id, whole, history } of sheets)
      history.rewriteRecipes((recipe) => (recipe === whole ? (linked.get(id) ?? recipe) : recipe));
    this.format = opened.format;
    this.sheets = sheets;
    this.hiddenSheets = opened.sheets.filter(({ hidden }) => hidden).map(({ name }) => name);
    this.sheet = sheets.find(({ name }) => name === opened.recipe.source.sheet);
    if (opened.problem) this.sheet?.fail(opened.problem);
    this.problem = undefined;
    this.changedMeanwhile = undefined;
  }
}
