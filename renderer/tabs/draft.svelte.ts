import type { Span } from '../../engine/model/problem.ts';
import type { TextStep } from '../../engine/model/steps/basic.ts';
import { textOf } from './intent.ts';

export interface Editing {
  index: number;
  step: TextStep;
  /** False where the step shows only because its column is selected. */
  asked: boolean;
}

/** What is in a sheet's formula bar. */
export class Draft {
  text = $state('');
  editing = $state.raw<Editing>();
  /** The kind of step that the user switched to. */
  chosen = $state<TextStep['kind']>();
  /** What the engine has said of a formula without a name. */
  checked = $state.raw<{ text: string; isCondition: boolean }>();
  /** A mistake that is found during typing is only underlined. With `explained`, its sentence shows too. */
  mistake = $state.raw<{ sentence: string; tip?: string; span?: Span; explained: boolean }>();

  /** What was entered last, until the engine has checked it. `done` tells whether it became a step. */
  applying = $state.raw<{ text: string; done: Promise<boolean> }>();

  /** Nothing has been typed that would be lost. */
  get untouched(): boolean {
    return this.text === (this.editing ? textOf(this.editing.step) : '');
  }

  type(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.mistake = undefined;
    if (text === '' && !this.editing?.asked) this.clear();
  }

  edit(editing: Editing): void {
    this.clear();
    this.editing = editing;
    this.text = textOf(editing.step);
  }

  /** Called when the steps have changed, so that the edited index may be wrong. Typed text stays. */
  stopEditing(): void {
    if (this.untouched) this.clear();
    this.editing = this.mistake = undefined;
  }

  clear(): void {
    this.text = '';
    this.editing = this.chosen = this.checked = this.mistake = undefined;
  }
}
