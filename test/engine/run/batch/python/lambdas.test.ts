import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nativeOf } from '../../../../../engine/run/batch/python/native/function.ts';
import { frameOf, valuesOf } from '../../../../../engine/language/columns.ts';
import { inferDType } from '../../../../../engine/language/value-types.ts';
import { repr } from '../../../../../engine/language/repr.ts';
import { execute } from '../../../../../engine/language/interpreter/execute.ts';
import { Scope } from '../../../../../engine/language/interpreter/scope.ts';
import { Session } from '../../../../../engine/language/interpreter/session.ts';
import { runScript } from '../../../../../engine/language/script.ts';
import { parseScript } from '../../../../../engine/language/syntax/parse.ts';
import type { Callable, Dict, Tuple, Value } from '../../../../../engine/language/values.ts';
import { alias, col, lit } from '../../../../../engine/polars/expr.ts';
import { withColumns } from '../../../../../engine/polars/frame.ts';
import { job } from '../../../../job.ts';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');
const script = read('lambdas.py');
const sources = script.split('\n').filter((line) => line.startsWith('    ("'));
const outcomesIn = (printed: string) => printed.split('\n').map((line) => line.split(' | '));
const python = outcomesIn(read('lambdas.txt'));

test('each function gives what Python does, or raises what it does', { timeout: 60_000 }, async () => {
  let printed = '';
  await runScript(script, job, { print: (text) => (printed += text) });
  const bySource = (outcomes: string[][]) => Object.fromEntries(sources.map((source, at) => [source, outcomes[at]]));
  expect(sources).toHaveLength(python.length - 1);
  expect(bySource(outcomesIn(printed))).toEqual(bySource(python));
});

test('an expression for a function gives what Python does, in each row that it has no doubt of', async () => {
  const scope = new Scope(new Session());
  await execute(parseScript(script).slice(0, -1), scope);
  const columns = (await scope.get('COLUMNS')) as Dict;
  let [compiled, rows] = [0, 0];
  for (const [at, { items }] of ((await scope.get('CASES')) as Tuple[]).entries()) {
    const [values, callee] = [columns.get(items[0] ?? null) as Value[], items[1] as Callable];
    const from = inferDType(values);
    const outcomes = await Promise.all(values.map((value) => scope.session.call(callee, [value]).catch(() => null)));
    const to = outcomes.find((one) => one !== null) ?? null;
    if (typeof to === 'object') continue;
    for (const skipNulls of [true, false]) {
      const native = await nativeOf(callee, { input: col('x'), from, to: inferDType([to]), skipNulls });
      if (!native) continue;
      compiled++;
      const exprs = [alias(native.value, 'value'), alias(native.doubt ?? lit(false), 'doubt')];
      const [, results, doubts] = await valuesOf(withColumns(frameOf([{ name: 'x', values }]), exprs));
      for (const [row, value] of values.entries()) {
        if (doubts?.values[row]) continue;
        rows++;
        const wanted = skipNulls && value === null ? 'None' : python[at]?.[row];
        expect.soft(repr(results?.values[row] ?? null), `${sources[at]} of ${repr(value)}`).toBe(wanted);
      }
    }
  }
  expect(compiled).toBeGreaterThan(100);
  expect(rows).toBeGreaterThan(800);
});
