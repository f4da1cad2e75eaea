// `map_elements`: a call for each row.
import { glimpse } from '../../../language/repr.ts';
import type { Value } from '../../../language/values.ts';
import type { DType } from '../../../model/dtype.ts';
import type { Physical } from '../../../polars/inline.ts';
import { onFailure } from '../failures.ts';
import { itemsType } from '../fits.ts';
import type { BatchRun, BatchWorker } from '../function.ts';
import { asCell, callOnce, causeOf, memoryWatch } from './calls.ts';
import { readerOf, writerOf } from './cells.ts';
import { listCell } from '../../../language/vocabulary/expressions/list-cell.ts';
import type { PythonCall } from './settings.ts';

/** A list comes as a series, though not one inside a struct. */
export function argumentOf(value: Value, dtype: DType): Value {
  const list = itemsType(dtype);
  return list && Array.isArray(value) ? listCell(value, list.inner) : value;
}

export function elementsWorker(settings: PythonCall, run: BatchRun): BatchWorker {
  const [input = 'Null'] = run.inputs;
  const [read, write, watch] = [readerOf(input), writerOf(run.dtype), memoryWatch()];
  const fail = onFailure('map_elements', settings.onError, run);

  return {
    async compute([cells = []]) {
      const results: Physical[] = [];
      for (const [at, cell] of cells.entries()) {
        try {
          const skipped = cell === null && settings.skipNulls;
          watch(at);
          results.push(
            skipped ? null : write(await asCell(await callOnce(settings, argumentOf(read(cell), input)), settings)),
          );
          run.advance(at);
        } catch (error) {
          const cause = causeOf(error);
          const told = cause.kind === 'misfit-result' ? { ...cause, inferred: settings.inferred } : cause;
          results.push(fail(at, told, () => glimpse(read(cell))));
        }
      }
      return results;
    },
  };
}
