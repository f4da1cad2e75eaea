import type { KeyPair } from '../../engine/model/steps/reshape.ts';
import { MOST_OVERLAPS, overlapsFrom, suggestKeys, type Overlap } from '../../engine/steps/parts/likely-keys.ts';
import { Peeking } from '../forms/peeking.svelte.ts';
import type { StepSlot } from '../forms/slot.svelte.ts';
import { labelOf } from '../tabs/workspace.svelte.ts';
import type { OtherTable } from './other-table.svelte.ts';

type Slot = Pick<StepSlot, 'props' | 'columns' | 'recipeWith'>;

/** The keys that a step's table and another are likely to be matched on: by their names at once, then by their values too. */
export class LikelyKeys {
  /** The likeliest first, with each column once. */
  readonly keys: KeyPair[];
  /** Undefined until the first rows of both tables have been compared. */
  readonly overlaps: Overlap[] | undefined;
  /** The name of the step's own sheet or file. */
  readonly label: string;
  readonly #peeking: Peeking;

  /** Construct it during a component's initialisation. */
  constructor(slot: Slot, other: OtherTable) {
    const label = (this.label = labelOf(slot.props.sheet));
    const peeking = (this.#peeking = new Peeking(
      () =>
        other.columns && slot.recipeWith({ kind: 'probe', for: 'overlaps', table: other.chosen.table }, other.table),
      { rows: MOST_OVERLAPS },
    ));
    this.overlaps = $derived(
      peeking.stale || !peeking.answer || !other.columns
        ? undefined
        : overlapsFrom(peeking.answer.rows, slot.columns, other.columns),
    );
    this.keys = $derived(
      suggestKeys(
        { label, columns: slot.columns },
        { label: other.label, columns: other.columns ?? [] },
        this.overlaps,
      ),
    );
  }

  /** The values are being compared, so `keys` may yet change. */
  get busy(): boolean {
    return this.#peeking.busy;
  }
}
