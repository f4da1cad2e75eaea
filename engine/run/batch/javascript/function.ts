import type { Physical } from '../../../polars/inline.ts';
import { ProblemError, problemOf, type Problem } from '../../../model/problem.ts';
import type { RecipeFunction } from '../../../model/recipe-functions.ts';
import { onFailure } from '../failures.ts';
import type { BatchFunction } from '../function.ts';
import { glimpse, readerOf, writerOf } from './cells.ts';
import type { Outcome } from './guest.ts';
import { lossOf } from './losses.ts';
import { openSandbox, problemFor } from './sandbox.ts';

export const javascriptFunction: BatchFunction<RecipeFunction> = {
  async open(definition, run) {
    const sandbox = await openSandbox(definition);
    const { name, on_error = 'raise', skip_nulls = true } = definition;
    const [readers, write, fail] = [run.inputs.map(readerOf), writerOf(run.dtype), onFailure(name, on_error, run)];

    const losses = run.inputs.map((input) => lossOf(input, run.dtype));

    function cellOf(outcome: Outcome): Physical {
      const threw = typeof outcome === 'object' && outcome !== null && 'threw' in outcome;
      if (threw) throw new ProblemError(problemFor(outcome.threw));
      return write(outcome);
    }

    return {
      compute(columns) {
        const cells: Physical[] = columns[0]?.map(() => null) ?? [];
        const places = [...cells.keys()].filter((at) => !skip_nulls || columns.every((column) => column[at] !== null));
        const rows = places.map((at) => readers.map((read, input) => read(columns[input]?.[at] ?? null)));
        const given = (row: number) => glimpse(...(rows[row] ?? []));
        const stopped = (row: number, cause: Problem) => run.failure(places[row] ?? 0, cause, given(row));
        for (const [input, loss] of losses.entries()) {
          for (const [row, at] of loss ? places.entries() : []) {
            const cause = loss?.(columns[input]?.[at] ?? null);
            if (cause) throw stopped(row, cause);
          }
        }
        let row = 0;
        for (const outcomes of sandbox.run(rows, stopped)) {
          for (const outcome of outcomes) {
            const at = places[row] ?? 0;
            try {
              cells[at] = cellOf(outcome);
            } catch (error) {
              fail(at, problemOf(error), () => given(row));
            }
            row++;
          }
          run.advance(places[row] ?? cells.length);
        }
        return cells;
      },
    };
  },
};
