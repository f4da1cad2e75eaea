import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allEntries } from '../../../../engine/language/examples.ts';
import { ProblemError } from '../../../../engine/model/problem.ts';
import { sampleOf } from '../../../effort.ts';
import { CASES, keyOf, rowsOf, type Answer } from './cases.ts';
import { RANGE_CASES } from './range-cases.ts';
import { agrees, computed, tableOf, trialsOf, typed } from './trials.ts';

const lines = readFileSync(new URL('answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const ANSWERS = new Map(lines.map((line) => JSON.parse(line) as [string, Answer[]]));

test.each(CASES)('$formula', async (one) => {
  const [rows, table] = [rowsOf(one.inputs), tableOf(one)];
  const answers = ANSWERS.get(keyOf(one)) ?? expect.unreachable('Run scripts/record.mjs.');
  const wrong: string[] = [];
  // The first trial has every input in columns, and each other has one of them typed into the formula.
  for (const { formula, last } of sampleOf(trialsOf(one), 3)) {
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
      ({ owner, name }) =>
        owner === 'excel' &&
        ![...CASES, ...RANGE_CASES].some(({ formula }) => new RegExp(`\\b${name}\\(`).test(formula)),
    )
    .map(({ name }) => name);
  // NOW and TODAY read the clock. LibreOffice lacks the others, and documented.test.ts has Excel's examples.
  expect(lacking.toSorted()).toEqual(['COALESCE', 'NOW', 'TEXTAFTER', 'TEXTBEFORE', 'TEXTSPLIT', 'TODAY']);
});
