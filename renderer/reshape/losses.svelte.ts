import { lossChecks, type ProbeFor } from '../../engine/steps/kinds/probe.ts';
import { Peeking } from '../forms/peeking.svelte.ts';
import type { StepSlot } from '../forms/slot.svelte.ts';
import type { OtherTable } from './other-table.svelte.ts';

type LossProbe = ProbeFor<'losses'>;

/** Asks a table which of its columns hold a value that their new type would change, such as a long id in a float. */
export class Losses {
  readonly #atRisk: () => string[];
  readonly #peeking: Peeking;

  /** Construct it during a component's initialisation. */
  constructor(slot: StepSlot, step: () => LossProbe['step'] | undefined, side: LossProbe['side'], other?: OtherTable) {
    function probe(): LossProbe | undefined {
      const asked = step();
      return asked && { kind: 'probe', for: 'losses', step: asked, side };
    }
    this.#atRisk = () => {
      const asked = probe();
      return asked ? lossChecks(asked, { columns: slot.columns, tables: other?.inputs }).map(({ name }) => name) : [];
    };
    const recipe = () => (this.#atRisk().length > 0 ? slot.recipeWith(probe(), other?.table) : undefined);
    this.#peeking = new Peeking(recipe, { rows: 1 });
  }

  get waiting(): boolean {
    return this.#peeking.busy;
  }

  /**
   * The columns that would lose a value, by their names in the result. If the probe fails, all those at risk are
   * listed.
   */
  get names(): string[] {
    const { answer, stale, problem } = this.#peeking;
    return this.#atRisk().filter((_, at) => problem !== undefined || (!stale && answer?.rows[0]?.[at] === 'true'));
  }
}
