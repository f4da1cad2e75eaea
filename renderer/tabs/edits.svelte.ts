import type { Display } from '../../engine/model/display.ts';
import { isNumberedEdit } from '../../engine/model/numbered-edits.ts';
import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
import { withUsedTables } from '../../engine/steps/kinds/index.ts';
import { History } from './history.svelte.ts';
import { movedEdits, tellOfSwitchedOff, withOff } from './numbered-edits.ts';
import { messages } from '../notices/messages.svelte.ts';

/** All that undo and redo cover. */
export interface Edited {
  recipe: Recipe<Handle>;
  display: Display;
}

/** A sheet's history, and the point in its steps that is looked at. */
export class Edits extends History<Edited> {
  /** How many steps come after the one that is looked at. */
  ahead = $state(0);

  // Derived, so that each keeps its identity for as long as its own part is unchanged.
  readonly whole = $derived(this.now.recipe);
  readonly display = $derived(this.now.display);
  readonly #steps = $derived(this.whole.steps);
  readonly shownSteps = $derived(this.ahead === 0 ? this.#steps : this.#steps.slice(0, -this.ahead));
  readonly shown = $derived(this.ahead === 0 ? this.whole : { ...this.whole, steps: this.shownSteps });

  get #later(): Step[] {
    return this.#steps.slice(this.shownSteps.length);
  }

  edit(shown: Recipe<Handle>): void {
    const recipe = this.ahead === 0 ? shown : { ...shown, steps: [...shown.steps, ...this.#later] };
    this.#change(recipe);
  }

  setAllSteps(steps: Step[], upTo: number): void {
    this.#change({ ...this.whole, steps });
    this.lookAt(upTo);
  }

  #change(recipe: Recipe<Handle>): void {
    messages.moveOn();
    const moved = movedEdits(this.whole, recipe);
    this.push({ recipe: withUsedTables(withOff(recipe, moved)), display: this.display });
    tellOfSwitchedOff(moved, 'what comes before it');
  }

  /** Changes every recipe in the history, so Undo does not revert it. */
  rewriteRecipes(change: (recipe: Recipe<Handle>) => Recipe<Handle>): void {
    this.rewrite(({ recipe, display }) => ({ recipe: change(recipe), display }));
  }

  /** Clears the history once edits have been saved into the file, since an undo would apply them a second time. */
  startAnew(steps: Step[]): void {
    this.reset({ ...this.now, recipe: { ...this.whole, steps } });
    this.ahead = 0;
  }

  /** Called when the file has changed. Undo does not revert it. */
  switchOffNumberedEdits(): void {
    tellOfSwitchedOff(this.#steps.filter(isNumberedEdit), 'its file');
    this.rewriteRecipes((recipe) => withOff(recipe, recipe.steps.filter(isNumberedEdit)));
  }

  lookAt(upTo: number): void {
    this.ahead = Math.max(0, this.#steps.length - Math.max(0, upTo));
  }

  override undo(): void {
    this.#inSight(() => super.undo());
  }

  override redo(): void {
    this.#inSight(() => super.redo());
  }

  /**
   * Runs an undo or a redo. If that changes a step after the one looked at, the last step is shown, so that the change
   * is seen.
   */
  #inSight(change: () => void): void {
    messages.moveOn();
    const later = this.#later;
    change();
    if (!later.every((step, at) => step === this.#steps.at(at - later.length))) this.ahead = 0;
  }
}
