import type { ShownAs } from '../../engine/model/kept-tabs.ts';
import type { NamedArea } from '../../engine/model/sheet-view.ts';

/** What the rest of the page may ask of the Sheet view, whose code loads when it is first shown. */
export interface SheetViewState {
  readonly named: NamedArea[];
  /** The selection as the read option `range`. Nothing for a lone cell outside any table, or for several ranges. */
  selectedRange(): string | undefined;
  copy(): Promise<void>;
  close(): void;
}

/** Whether a sheet shows as its author made it, or as its table. */
export class Presentation {
  chosen = $state<ShownAs>();
  /** By the first rows that arrive. Later ones do not change it. */
  guessed = $state<ShownAs>();
  state = $state.raw<SheetViewState>();

  get isSheet(): boolean {
    return (this.chosen ?? this.guessed) === 'sheet';
  }

  close(): void {
    this.state?.close();
    this.state = undefined;
  }
}
