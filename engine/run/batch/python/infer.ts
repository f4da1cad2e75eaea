// The type of a function's results, where none is given. Polars tries it on a made-up value; where that fails, and
// Polars gives up, the first rows are tried too.
import { frameOf, valuesOf } from '../../../language/columns.ts';
import { DecimalValue } from '../../../language/decimal.ts';
import { inferDType } from '../../../language/value-types.ts';
import { DatetimeValue, DateValue, Dict, isExpr, Timedelta, TimeValue, type Value } from '../../../language/values.ts';
import { kindOf, type DType } from '../../../model/dtype.ts';
import { slice, type Frame } from '../../../polars/frame.ts';
import { overFirst } from '../../../polars/rehearse.ts';
import { schemaOf } from '../../../polars/run.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import { itemsType } from '../fits.ts';
import { resultFor } from './batches.ts';
import { asCell, callOnce, causeOf } from './calls.ts';
import { otherColumn } from './cells.ts';
import { argumentOf } from './elements.ts';
import type { PythonCall } from './settings.ts';

const SCANNED_ROWS = 10_000;
const TRIED_ROWS = 100;

function madeUp(dtype: DType): Value {
  const list = itemsType(dtype);
  if (list) return Array.from({ length: list.size ?? 1 }, () => madeUp(list.inner));
  if (typeof dtype === 'object' && 'Struct' in dtype)
    return new Dict(dtype.Struct.map((field) => [field.name, madeUp(field.dtype)]));
  if (typeof dtype === 'object' && 'Datetime' in dtype) return new DatetimeValue(0n, dtype.Datetime[1]?.inner);
  if (typeof dtype === 'object' && 'Decimal' in dtype) return new DecimalValue(0n, 0 - dtype.Decimal[1]);
  const plain = { text: '', integer: 1n, float: 1, boolean: false, binary: new Uint8Array() };
  const times = { date: new DateValue(0n), time: new TimeValue(0n), duration: new Timedelta(0n) };
  return ({ ...plain, ...times } as Record<string, Value>)[kindOf(dtype)] ?? null;
}

/** None, and an empty list, tell nothing of the type. */
function isSettled(dtype: DType): boolean {
  if (typeof dtype === 'object' && 'Struct' in dtype) return dtype.Struct.every((field) => isSettled(field.dtype));
  const list = itemsType(dtype);
  return list ? isSettled(list.inner) : dtype !== 'Null';
}

export async function inferredType(settings: PythonCall, inputs: Frame): Promise<DType> {
  const [fields, results] = [await schemaOf(inputs), [] as Value[]];
  let fault: Problem | undefined;
  function note(error: unknown): undefined {
    fault = causeOf(error);
    if (fault.kind === 'function-limit') throw new ProblemError({ kind: 'row-failed', cause: fault, span: fault.span });
  }

  async function tried(columns: Value[][] | Frame): Promise<DType | undefined> {
    if (settings.takes !== 'elements') {
      const frame =
        'plan' in columns ? columns : frameOf(fields.map((field, at) => ({ ...field, values: columns[at] ?? [] })));
      return (await schemaOf(await resultFor(settings, frame)))[0]?.dtype;
    }
    const values = 'plan' in columns ? (await valuesOf(columns))[0]?.values : columns[0];
    for (const value of values ?? []) {
      if (value === null && settings.skipNulls) continue;
      await callOnce(settings, argumentOf(value, fields[0]?.dtype ?? 'Null'))
        .then(async (result) => results.push(await asCell(result, settings)))
        .catch(note);
    }
    return results.length > 0 && !results.some(isExpr) ? inferDType(results) : undefined;
  }

  // A loop that ends for every real value may not end for this one.
  const guessed = await tried(
    fields.map(({ dtype }) => Array(settings.takes === 'elements' ? 1 : 2).fill(madeUp(dtype))),
  ).catch(() => undefined);
  if (guessed && isSettled(guessed)) return guessed;
  if (results.some(isExpr)) throw otherColumn();
  const found = await tried(slice(overFirst(inputs, SCANNED_ROWS), 0, TRIED_ROWS)).catch((error: unknown) =>
    error instanceof ProblemError && error.problem.kind === 'row-failed' ? Promise.reject(error) : note(error),
  );
  if (found) return found;
  throw new ProblemError({ kind: 'needs-return-dtype', cause: fault, span: fault?.span });
}
