import type { Charting } from '../../engine/model/chart.ts';
import type { Column } from '../../engine/model/column.ts';
import type { Display } from '../../engine/model/display.ts';
import type { Head } from '../../engine/model/head.ts';
import type { KeptSheet } from '../../engine/model/kept-tabs.ts';
import { explain, type Problem } from '../../engine/model/problem.ts';
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { filesOf, mapFiles } from '../../engine/model/recipe-files.ts';
import type { Handle, Recipe, Source, Step } from '../../engine/model/recipe.ts';
import { isRowEdit } from '../../engine/steps/kinds/index.ts';
import { Draft } from './draft.svelte.ts';
import { GridPosition } from '../cells/place.svelte.ts';
import { askMain } from '../link/main.ts';
import { actionsFor } from '../notices/fix-actions.ts';
import { fixed } from '../notices/fixes.ts';
import { messages, type MessageAction } from '../notices/messages.svelte.ts';
import { rowOrderOf } from './step-edits.ts';
import { remembering, rememberingNotation } from '../view/learnt.svelte.ts';
import { headRows, type Rows } from '../view/rows.ts';
import { Viewer } from '../view/viewer.svelte.ts';
import { Edits } from './edits.svelte.ts';
import { withFollowed } from './followed-tables.ts';
import { Presentation } from './presentation.svelte.ts';
import { Restarts } from './restarts.ts';

/** One table of a tab, with its own steps, history and place in the grid. */
export class Sheet {
  /** Lasts across restarts, for the tables that follow this sheet. */
  readonly id: string;
  readonly viewer = new Viewer();
  readonly place = new GridPosition(() => this.display);
  readonly draft = new Draft();
  readonly presentation = new Presentation();
  readonly history: Edits;
  /** The view is to be opened when the sheet is next on screen. */
  asleep = $state(true);
  engine = $state<'fine' | 'restarted' | 'given-up'>('fine');
  /** The sentences of the notices that the user has put away. */
  dismissed = $state.raw<string[]>([]);
  /** Whether another sheet joins or appends this one. */
  isFollowed = false;
  /** A column that the coming view adds, to scroll to. */
  columnToReveal: string | undefined;
  /** Settles once the cell edits that were just typed have become steps. */
  pendingEdits = $state.raw<Promise<void>>();
  /** What the cell editor holds, while it is open or waits to be opened again after a restart. */
  typing = $state.raw<KeptSheet<Handle>['typing']>();
  chart = $state<Charting>({ open: false, chosen: {}, title: '', stacked: false });
  /** Its edits are being written into its file. */
  isSaving = $state(false);
  #head = $state.raw<Rows>();
  #headAsked: boolean;
  /** The source as it was when its head was read. */
  #headSource: Source<Handle>;
  readonly #restarts = new Restarts();

  /** Without a `head`, it is read when first needed. */
  constructor(recipe: Recipe<Handle>, head?: Head | null, display: Display = {}, id: string = crypto.randomUUID()) {
    this.id = id;
    this.history = new Edits({ recipe, display });
    this.#head = head ? headRows(head) : undefined;
    this.#headAsked = head !== undefined;
    this.#headSource = $state.raw(recipe.source);
  }

  static restored({ id, recipe, display, widths, shownAs, typing, chart }: KeptSheet<Handle>): Sheet {
    const sheet = new Sheet(recipe, undefined, display, id);
    sheet.presentation.chosen = shownAs;
    sheet.typing = typing;
    if (chart) sheet.chart = chart;
    for (const { column, pixels } of widths) sheet.place.widths.choose(column, pixels);
    return sheet;
  }

  /** What comes back after a quit. */
  get kept(): KeptSheet<Handle> {
    const { id, display, typing } = this;
    const chart = $state.snapshot(this.chart);
    const hasChart = chart.open || chart.stacked || chart.title !== '' || Object.keys(chart.chosen).length > 0;
    const widths = this.place.widths.chosen;
    return { id, recipe: this.lasting(), display, widths, typing, chart: hasChart ? chart : undefined };
  }

  /** The recipe with the types and notation that it must remember when its files are read again. */
  lasting(recipe = this.whole): Recipe<Handle> {
    return this.isFollowed || this.whole.steps.length > 0 ? remembering(recipe) : rememberingNotation(recipe);
  }

  get name(): string | undefined {
    return this.whole.source.sheet;
  }

  /** The steps of `recipe`. */
  get steps(): Step[] {
    return this.history.shownSteps;
  }

  /** The recipe of the table on screen: while an earlier step is looked at, it ends there. */
  get recipe(): Recipe<Handle> {
    return this.history.shown;
  }

  /** The recipe with all its steps, whichever is looked at. */
  get whole(): Recipe<Handle> {
    return this.history.whole;
  }

  get display(): Display {
    return this.history.display;
  }

  /** The files that it reads, or would after an undo or a redo. */
  get files(): Handle[] {
    return this.history.all.flatMap(({ recipe }) => filesOf(recipe));
  }

  get rows(): Rows | undefined {
    return this.viewer.shown ?? this.#head;
  }

  get cursorColumn(): Column | undefined {
    return this.rows?.columns[this.place.cursorIn(this.rows).column];
  }

  /** The rows on screen are not those of the steps as they stand. */
  get outOfDate(): boolean {
    const { shown, coming, problem } = this.viewer;
    return shown
      ? coming !== undefined || problem !== undefined
      : this.#headSource !== this.whole.source || this.steps.length > 0;
  }

  async readHead(): Promise<void> {
    if (this.#headAsked) return;
    this.#headAsked = true;
    this.#headSource = this.whole.source;
    // A sheet that cannot be read says why through its view.
    const head = await askMain('head', { source: this.recipe.source }).catch(() => null);
    if (head) this.#head = headRows(head);
  }

  /** Replaces `recipe`, as one change to undo. Steps after the one that is looked at stay after the new ones. */
  edit(recipe: Recipe<Handle>): void {
    this.#change(() => this.history.edit(recipe));
  }

  addStep(step: Step): void {
    this.setSteps([...this.steps, step]);
  }

  setSteps(steps: Step[]): void {
    this.edit({ ...this.recipe, steps });
  }

  setOptions(options: ReadOptions): void {
    this.edit({ ...this.recipe, source: { ...this.recipe.source, options } });
  }

  /** Can be undone, and computes nothing again. */
  setDisplay(display: Display): void {
    this.history.push({ recipe: this.whole, display });
  }

  /** Replaces the steps of `whole`, and shows the table after the first `upTo` of them. */
  setAllSteps(steps: Step[], upTo = steps.length): void {
    this.#change(() => this.history.setAllSteps(steps, upTo));
  }

  switchOffNumberedEdits(): void {
    this.#change(() => this.history.switchOffNumberedEdits());
  }

  /** Discards text that was being typed before a restart, where its cell may now be another, and tells the user. */
  dropTyping(reason: string): void {
    const { text, column, row = 0 } = this.typing ?? {};
    if (text)
      messages.alert(`“${text}” was being typed into ${column}, row ${row + 1}. It was left out, as ${reason}.`);
    this.typing = undefined;
  }

  /** Shows the table after so many steps. */
  lookAt(upTo: number): void {
    if (upTo !== this.steps.length) this.#change(() => this.history.lookAt(upTo));
  }

  fixesOf(problem: Problem): MessageAction[] {
    return actionsFor(problem, (options) => this.edit(fixed(this.recipe, options, problem.within)));
  }

  dismiss(notices: Problem[]): void {
    this.dismissed = [...this.dismissed, ...notices.map(explain)];
  }

  /** Gives up the work under way, and keeps the steps. */
  stop(): void {
    const { coming } = this.viewer;
    if (coming) this.viewer.dropComing();
    else this.viewer.stop();
    this.viewer.problem = { kind: 'cancelled' };
  }

  undo(): void {
    this.#change(() => this.history.undo());
  }

  redo(): void {
    this.#change(() => this.history.redo());
  }

  retry(): void {
    this.#rerun();
  }

  wake(): void {
    this.asleep = false;
    // A row that is inserted or deleted by hand leaves the user's place as it is.
    const orderOf = (steps: Step[] = []) => rowOrderOf(steps.filter((step) => !isRowEdit(step)));
    const sameRows = orderOf(this.recipe.steps) === orderOf(this.viewer.shown?.recipe.steps);
    const watched = () => (sameRows ? this.place.onScreen : { ...this.place.onScreen, first: 0 });
    this.viewer.open(this.recipe, watched, () => {
      if (!sameRows) this.place.backToTop();
      const column = this.rows?.columns.findIndex(({ name }) => name === this.columnToReveal) ?? -1;
      if (column >= 0) this.place.followed = { column };
      this.columnToReveal = undefined;
    });
  }

  /** For a source whose head could not be read. The engine is not asked until something is changed. */
  fail(problem: Problem): void {
    this.viewer.close();
    this.viewer.problem = problem;
    this.asleep = false;
  }

  /** Takes the handles of files that have been opened afresh, and keeps the steps. */
  rebase(renewed: Map<Handle, Handle>): void {
    this.presentation.close();
    this.viewer.stop();
    this.viewer.problem = undefined;
    this.#head = undefined;
    this.#headAsked = false;
    this.history.rewriteRecipes((recipe) => mapFiles(this.lasting(recipe), (file) => renewed.get(file) ?? file));
    this.asleep = true;
  }

  /** Updates the further tables that follow the sheet `id` to that sheet's recipe. Undo does not revert it. */
  follow(id: string, now: Recipe<Handle>): void {
    const before = this.whole;
    this.history.rewriteRecipes((recipe) => withFollowed(recipe, id, now));
    if (this.whole !== before) this.asleep = true;
  }

  loseEngine(): void {
    if (this.asleep || this.engine === 'given-up') return;
    const again = this.#restarts.allows(Date.now(), this.viewer.busy);
    this.viewer.loseEngine();
    this.viewer.problem = again ? undefined : { kind: 'engine-stopped' };
    this.engine = again ? 'restarted' : 'given-up';
    this.asleep = again;
  }

  close(): void {
    this.presentation.close();
    this.viewer.close();
    this.#head = undefined;
    this.asleep = true;
  }

  #change(edit: () => void): void {
    const before = this.recipe;
    edit();
    if (this.recipe !== before) this.#rerun();
  }

  #rerun(): void {
    this.#restarts.forget();
    this.engine = 'fine';
    this.draft.stopEditing();
    if (!this.asleep) this.wake();
  }
}
