import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allEntries } from '../../../../engine/language/examples.ts';
import { compileFormula } from '../../../../engine/language/formula/formula.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { datetime, kindOf, type DType } from '../../../../engine/model/dtype.ts';
import { ProblemError } from '../../../../engine/model/problem.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { alias } from '../../../../engine/polars/expr.ts';
import { withColumns, type Frame } from '../../../../engine/polars/frame.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { job } from '../../../job.ts';
import { CASES, keyOf, rowsOf, serialOf, type Answer, type Input } from './cases.ts';

const lines = readFileSync(new URL('answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const ANSWERS = new Map(lines.map((line) => JSON.parse(line) as [string, Answer[]]));
const NAMES = ['a', 'b', 'c'];
const DAY_MS = 86_400_000;

function columnOf(name: string, inputs: Input[]) {
  const first = inputs.find((input) => input !== null);
  const isDay = inputs.every((input) => Number(input) % DAY_MS === 0);
  const types: Record<string, DType> = { bigint: 'Int64', number: 'Float64', string: 'String', boolean: 'Boolean' };
  const physical = (input: Input) =>
    input instanceof Date ? input.getTime() / (isDay ? DAY_MS : 1) : typeof input === 'boolean' ? Number(input) : input;
  const cells = inputs.map((input) => (input === null ? null : String(physical(input))));
  return { name, dtype: types[typeof first] ?? (isDay ? 'Date' : datetime('ms')), cells };
}

async function computed(formula: string, table: Frame): Promise<Answer[]> {
  const { expr } = await compileFormula(`=${formula.replace('a:a', 'a')}`, 'column', table, new Session({ job }));
  const frame = await job.resolve(withColumns(table, [alias(expr, 'answer')]));
  const fields = await schemaOf(frame);
  const kind = kindOf(fields.at(-1)?.dtype ?? 'Null');
  return (await collectCells(frame, fields)).map((row) => {
    const cell = row.at(-1) ?? null;
    if (cell === null || kind === 'text') return cell;
    if (kind === 'date' || kind === 'datetime') return serialOf(new Date(`${cell.replace(' ', 'T')}Z`));
    return kind === 'boolean' ? cell === 'true' : Number.isFinite(Number(cell)) ? Number(cell) : null;
  });
}

/** A blank is also empty text, true is 1, and a column of text holds its numbers as text. */
function agrees(ours: Answer | undefined, right: Answer | undefined): boolean {
  if (right === '') return ours === '' || ours === null;
  if (ours === null || right === null || typeof right === 'string') return ours === right;
  const [a, b] = [Number(ours), Number(right)];
  return ours !== '' && !Object.is(a, -0) && Math.abs(a - b) <= 1e-14 * Math.abs(b) + 1e-12;
}

const typed = (input: Input) => (typeof input === 'string' ? `"${input.replaceAll('"', '""')}"` : `(${input})`);

test.each(CASES)('$formula', async (one) => {
  const { formula, inputs, departures } = one;
  const rows = rowsOf(inputs);
  const answers = ANSWERS.get(keyOf(one)) ?? expect.unreachable('Run scripts/compare-libreoffice.mjs.');
  const table = inlineFrame(
    inputs.map((_, at) =>
      columnOf(
        NAMES[at] ?? '',
        rows.map((row) => row[at] ?? null),
      ),
    ),
  );
  const wrong: string[] = [];
  const check = (written: string, ours: Answer[], applies: (row: Input[]) => boolean) =>
    rows.forEach((row, at) => {
      const [right = answers[at]] = departures
        .map((departure) => departure(...row))
        .filter((given) => given !== undefined);
      if (applies(row) && !agrees(ours[at], right))
        wrong.push(
          `${written} on ${row.map(typed).join(', ')} gives ${JSON.stringify(ours[at])}, not ${JSON.stringify(right)}`,
        );
    });
  check(formula, await computed(formula, table), () => true);

  // A typed argument is translated in another way than a column, and is refused where a column would give a blank.
  const last = new RegExp(`\\b${NAMES[inputs.length - 1]}\\b(?=[,) ]|$)`, 'g');
  for (const input of inputs.length > 1 ? (inputs.at(-1) ?? []) : []) {
    if (input === null || input instanceof Date) continue;
    const written = formula.replace(last, () => typed(input));
    const ours = await computed(written, table).catch((error: unknown) => {
      if (error instanceof ProblemError && error.problem.kind === 'wrong-kind') return rows.map(() => null);
      throw error;
    });
    check(written, ours, (row) => row.at(-1) === input);
  }
  expect(wrong, wrong.join('\n')).toEqual([]);
});

test('every function has a case', () => {
  const lacking = allEntries()
    .filter(
      ({ owner, name }) => owner === 'excel' && !CASES.some(({ formula }) => new RegExp(`\\b${name}\\(`).test(formula)),
    )
    .map(({ name }) => name);
  // LibreOffice has no COALESCE, and the other two read the clock.
  expect(lacking.toSorted()).toEqual(['COALESCE', 'NOW', 'TODAY']);
});
