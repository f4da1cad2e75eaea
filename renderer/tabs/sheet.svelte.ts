import type { Column } from '../../engine/protocol/column.ts';
import type { Head } from '../../engine/protocol/head.ts';
import { describe, type Problem } from '../../engine/protocol/problem.ts';
import type { ReadOptions } from '../../engine/protocol/read-options.ts';
import type { Handle, Recipe, Step } from '../../engine/protocol/recipe.ts';
import { Draft } from '../editor/draft.svelte.ts';
import { Place } from '../grid/place.svelte.ts';
import { askMain } from '../link/main.ts';
import { withFix } from '../notices/fixes.ts';
import type { Action } from '../notices/messages.svelte.ts';
import { rowOrderOf } from '../steps/edits.ts';
import { headRows, type Rows } from '../view/rows.ts';
import { Viewer } from '../view/viewer.svelte.ts';
import { History } from './history.svelte.ts';
import { Restarts } from './restarts.ts';

/** One table of a tab, with its own steps, history and place in the grid. */
export class Sheet {
  readonly viewer = new Viewer();
  readonly place = new Place();
  readonly draft = new Draft();
  readonly history: History<{ steps: Step[]; options: ReadOptions }>;
  /** The view is to be opened when the sheet is next on screen. */
  asleep = $state(true);
  engine = $state<'fine' | 'restarted' | 'given-up'>('fine');
  /** The sentences of the notices that the user has put away. */
  dismissed = $state.raw<string[]>([]);
  /** A column that the coming view adds, to scroll to. */
  columnToReveal: string | undefined;
  #origin: Recipe<Handle>;
  #head = $state.raw<Rows>();
  #headAsked: boolean;
  readonly #restarts = new Restarts();

  /** Without a `head`, it is read when first needed. */
  constructor(recipe: Recipe<Handle>, head?: Head | null) {
    this.#origin = $state.raw(recipe);
    this.history = new History({ steps: recipe.steps, options: recipe.source.options });
    this.#head = head ? headRows(head) : undefined;
    this.#headAsked = head !== undefined;
  }

  get name(): string | undefined {
    return this.#origin.source.sheet;
  }

  get steps(): Step[] {
    return this.history.now.steps;
  }

  get recipe(): Recipe<Handle> {
    const { steps, options } = this.history.now;
    return { ...this.#origin, source: { ...this.#origin.source, options }, steps };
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
    return shown ? coming !== undefined || problem !== undefined : this.history.canUndo || this.steps.length > 0;
  }

  async readHead(): Promise<void> {
    if (this.#headAsked) return;
    this.#headAsked = true;
    // A sheet that cannot be read says why through its view.
    const head = await askMain('head', { source: this.recipe.source }).catch(() => null);
    if (head) this.#head = headRows(head);
  }

  setSteps(steps: Step[]): void {
    this.#change(() => this.history.push({ ...this.history.now, steps }));
  }

  setOptions(options: ReadOptions): void {
    this.#change(() => this.history.push({ ...this.history.now, options }));
  }

  fixesOf({ fixes = [] }: Problem): Action[] {
    return fixes.map(({ label, options }) => ({
      label,
      run: () => this.setOptions(withFix(this.history.now.options, options)),
    }));
  }

  dismiss(notices: Problem[]): void {
    this.dismissed = [...this.dismissed, ...notices.map(describe)];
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
    this.#change(() => {});
  }

  wake(): void {
    this.asleep = false;
    const { steps } = this.recipe;
    const sameRows = rowOrderOf(steps) === rowOrderOf(this.viewer.shown?.recipe.steps ?? []);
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

  /** Takes the files of a recipe that has been opened afresh, and keeps the steps. */
  rebase({ source: { files, sheet }, tables }: Recipe<Handle>): void {
    this.viewer.stop();
    this.viewer.problem = undefined;
    this.#head = undefined;
    this.#headAsked = false;
    this.#origin = {
      ...this.#origin,
      source: { ...this.#origin.source, files },
      ...(sheet === this.name && tables && { tables }),
    };
    this.asleep = true;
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
    this.viewer.close();
    this.#head = undefined;
    this.asleep = true;
  }

  #change(edit: () => void): void {
    edit();
    this.#restarts.forget();
    this.engine = 'fine';
    this.draft.stopEditing();
    if (!this.asleep) this.wake();
  }
}
