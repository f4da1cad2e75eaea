import type { Problem } from '../../engine/model/problem.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { editsRecords } from '../../engine/steps/kinds/index.ts';
import type { Block } from './rows.ts';
import { View } from './view.svelte.ts';

const apartFromEdits = ({ steps }: Recipe<Handle>) => steps.filter(({ kind }) => kind !== 'edit_records');

/** Whether the recipes differ only in edits of cells, and `after` still has some. */
function followsEdit(before: Recipe<Handle>, after: Recipe<Handle>): boolean {
  const [old, now] = [apartFromEdits(before), apartFromEdits(after)];
  const isAlike =
    before.source === after.source && old.length === now.length && old.every((step, at) => step === now[at]);
  return isAlike && editsRecords(after);
}

/** Keeps the last good view on screen while the next is made, and if the next fails. */
export class Viewer {
  shown = $state.raw<View>();
  coming = $state.raw<View>();
  problem = $state.raw<Problem>();

  /** The engine is still reading or computing. */
  get busy(): boolean {
    return this.coming !== undefined || (this.shown !== undefined && !this.shown.complete && !this.problem);
  }

  open(recipe: Recipe<Handle>, watched: () => Block, ready: () => void): void {
    this.problem = undefined;
    this.#open(recipe, watched, ready);
  }

  /** Ends all work in the engine, and leaves the rows on screen. */
  stop(): void {
    this.dropComing();
    this.shown?.stop();
  }

  loseEngine(): void {
    this.coming?.abandon();
    this.shown?.abandon();
    this.dropComing();
  }

  close(): void {
    this.dropComing();
    this.shown?.close();
    this.shown = undefined;
  }

  dropComing(): void {
    this.coming?.close();
    this.coming = undefined;
  }

  #open(recipe: Recipe<Handle>, watched: () => Block, ready: () => void): void {
    const view: View = new View(recipe, watched, {
      ready: () => {
        // The marks come a moment after the rows, and would blink at each edit.
        if (this.shown && followsEdit(this.shown.recipe, recipe)) view.edited ??= this.shown.edited;
        this.shown?.close();
        this.shown = view;
        this.coming = undefined;
        ready();
      },
      failed: (problem) => {
        if (view !== this.coming && this.coming) return;
        this.problem = problem;
        const { step = recipe.steps.length } = problem;
        // With no good view to fall back on, the table just before the broken step is the most that can be shown.
        const noneGood = view === this.shown || !this.shown?.live;
        if (noneGood && step < recipe.steps.length) {
          this.#open({ ...recipe, steps: recipe.steps.slice(0, step) }, watched, ready);
        } else this.dropComing();
      },
    });
    // The old one is closed second, so that the engine keeps the source that they share.
    this.coming?.close();
    this.coming = view;
  }
}
