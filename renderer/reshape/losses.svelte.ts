import type { Column } from '../../engine/model/column.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { Peeking } from '../steps/peeking.svelte.ts';
import { call, named } from '../../engine/steps/parts/spell.ts';
import { lossCode } from '../../engine/steps/parts/common-type.ts';

export interface Conversion {
  column: Column;
  type: string;
}

/** Asks a table which of its columns hold a value that their new type would change, such as a long id in a float. */
export class Losses {
  readonly #checks: () => { name: string; code: string }[];
  readonly #peeking: Peeking;

  /** To be made while a component starts. */
  constructor(recipe: () => Recipe<Handle> | undefined, conversions: () => Conversion[]) {
    this.#checks = () =>
      conversions().flatMap(({ column, type }) => {
        const code = lossCode(column, type);
        return code ? { name: column.name, code } : [];
      });
    this.#peeking = new Peeking(
      () => {
        const table = recipe();
        const checks = this.#checks().map(({ code }, at) => named(String(at), code));
        if (!table || checks.length === 0) return undefined;
        return { ...table, steps: [...table.steps, { kind: 'polars', code: call('df.select', checks) }] };
      },
      { rows: 1 },
    );
  }

  get waiting(): boolean {
    return this.#peeking.busy;
  }

  /** If the table cannot be asked, every column in doubt counts. */
  get names(): string[] {
    const { answer, stale, problem } = this.#peeking;
    const loses = (at: number) => problem !== undefined || (!stale && answer?.rows[0]?.[at] === 'true');
    return this.#checks().flatMap(({ name }, at) => (loses(at) ? name : []));
  }
}
