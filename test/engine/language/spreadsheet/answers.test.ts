import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allEntries } from '../../../../engine/language/examples.ts';
import { compileFormula } from '../../../../engine/language/formula/formula.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { kindOf } from '../../../../engine/model/dtype.ts';
import { ProblemError } from '../../../../engine/model/problem.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { alias } from '../../../../engine/polars/expr.ts';
import { withColumns, type Frame } from '../../../../engine/polars/frame.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { job } from '../../../job.ts';
import { CASES, keyOf, rowsOf, serialOf, type Answer } from './cases.ts';
import { tableOf, trialsOf, typed } from './trials.ts';

const lines = readFileSync(new URL('answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const ANSWERS = new Map(lines.map((line) => JSON.parse(line) as [string, Answer[]]));

async function computed(formula: string, table: Frame): Promise<Answer[]> {
  const { expr } = await compileFormula(formula, 'column', table, new Session({ job }));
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

test.each(CASES)('$formula', async (one) => {
  const [rows, table] = [rowsOf(one.inputs), tableOf(one)];
  const answers = ANSWERS.get(keyOf(one)) ?? expect.unreachable('Run scripts/compare-libreoffice.mjs.');
  const wrong: string[] = [];
  for (const { formula, last } of trialsOf(one)) {
    const ours = await computed(formula, table).catch((error: unknown) => {
      // A typed argument is refused where a column would give a blank.
      const isRefused = last !== undefined && error instanceof ProblemError && error.problem.kind === 'wrong-kind';
      if (!isRefused) throw error;
      return rows.map(() => null);
    });
    rows.forEach((row, at) => {
      const [right = answers[at]] = one.departures
        .map((departure) => departure(...row))
        .filter((given) => given !== undefined);
      if ((last === undefined || row.at(-1) === last) && !agrees(ours[at], right))
        wrong.push(
          `${formula} on ${row.map(typed).join(', ')} gives ${JSON.stringify(ours[at])}, not ${JSON.stringify(right)}`,
        );
    });
  }
  expect(wrong, wrong.join('\n')).toEqual([]);
});

test('every function has a case', () => {
  const lacking = allEntries()
    .filter(
      ({ owner, name }) => owner === 'excel' && !CASES.some(({ formula }) => new RegExp(`\\b${name}\\(`).test(formula)),
    )
    .map(({ name }) => name);
  // NOW and TODAY read the clock. LibreOffice lacks the others, and documented.test.ts has Excel's examples.
  expect(lacking.toSorted()).toEqual(['COALESCE', 'NOW', 'TEXTAFTER', 'TEXTBEFORE', 'TEXTSPLIT', 'TODAY']);
});
