// `map_batches`: a call with whole columns, which are plans over a file and so need not fit in memory.
import { frameOf } from '../../../language/columns.ts';
import { glimpse } from '../../../language/repr.ts';
import { itemsOf, SeriesValue, type Value } from '../../../language/values.ts';
import { kindOf, typeName, type DType } from '../../../model/dtype.ts';
import { alias, cast, col } from '../../../polars/expr.ts';
import { select, type Frame } from '../../../polars/frame.ts';
import type { Physical } from '../../../polars/inline.ts';
import { schemaOf } from '../../../polars/run.ts';
import { ProblemError } from '../../../model/problem.ts';
import { itemsType, misfit } from '../fits.ts';
import type { BatchRun, BatchWorker } from '../function.ts';
import { asCell, callOnce, causeOf } from './calls.ts';
import { readerOf, writerOf } from './cells.ts';
import { argumentOf } from './elements.ts';
import type { PythonCall } from './settings.ts';

const given = ({ takes }: PythonCall, columns: Value[]): Value =>
  takes === 'columns' ? columns : (columns[0] ?? null);

/** What the function gives for these columns, as a frame of one. */
export async function resultFor(settings: PythonCall, inputs: Frame): Promise<Frame> {
  const columns = (await schemaOf(inputs)).map((input, at) => {
    const name = settings.names[at] ?? '';
    return new SeriesValue(select(inputs, [alias(col(input.name), name)]), name);
  });
  const result = await callOnce(settings, given(settings, columns));
  if (result instanceof SeriesValue && !settings.single) return settings.session.finished(result.frame);
  const values = settings.single ? [await asCell(result, settings)] : itemsOf(result);
  if (values) return frameOf([{ name: '', values }]);
  const detail = `The function gave ${glimpse(result)}, not a series. For one value, set returns_scalar=True.`;
  throw new ProblemError({ kind: 'raised', exception: 'TypeError', detail });
}

export async function wholeColumns(settings: PythonCall, inputs: Frame, dtype: DType): Promise<Frame> {
  const result = await resultFor(settings, inputs);
  const [{ name, dtype: found } = { name: '', dtype }] = await schemaOf(result);
  const [from, to] = [kindOf(found), kindOf(dtype)];
  if (from !== to && from !== 'null' && !(from === 'integer' && to === 'float'))
    throw new ProblemError({ kind: 'row-failed', cause: misfit(`values of type ${typeName(found)}`, dtype).problem });
  return settings.session.runnable(select(result, [cast(col(name), dtype)]));
}

/** Among groups, each row holds one group's values as lists. */
export function groupsWorker(settings: PythonCall, run: BatchRun): BatchWorker {
  const write = writerOf(run.dtype);
  const readers = run.inputs.map((dtype) => {
    const read = readerOf(dtype);
    return (cell: Physical) => argumentOf(read(cell ?? (itemsType(dtype) ? [] : null)), dtype);
  });
  return {
    batchRows: 64,
    async compute(columns) {
      const results: Physical[] = [];
      for (const at of (columns[0] ?? []).keys()) {
        try {
          const groups = readers.map((read, input) => read(columns[input]?.[at] ?? null));
          results.push(write(await asCell(await callOnce(settings, given(settings, groups)), settings)));
        } catch (error) {
          throw run.failure(at, causeOf(error));
        }
      }
      return results;
    },
  };
}
