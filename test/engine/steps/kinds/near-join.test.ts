import { describe, expect, test } from 'vitest';
import type { Recipe, StepOf } from '../../../../engine/model/recipe.ts';
import type { Nearness } from '../../../../engine/model/steps/reshape.ts';
import { peek } from '../../../../engine/view/peek.ts';
import { explain } from '../../../../engine/model/problem.ts';
import { countsFrom, looseHint, sharedWarning } from '../../../../renderer/reshape/join-counts.ts';
import { pasted, queryOf, tableOf, withStep } from '../tables.ts';
import { idle } from '../../../idle.ts';

type Join = StepOf<'join'>;

const table = (text: string) => pasted(text.replaceAll(' ', '\n'));
const BANK = table('day,sum 2024-03-04,4.5 2024-03-05,4.5 2024-03-10,99.99 ,7.25 2024-03-20,12');
const LEDGER = table('day,sum,ref 2024-03-24,12,late 2024-03-07,99.99,edge 2024-03-06,4.5,a 2024-03-07,4.5,b');
const DAYS: Nearness = { own: 'day', other: 'day', within: 3, unit: 'd' };

const stepOf = (form: Partial<Join>): Join => ({
  kind: 'join',
  table: 'other',
  label: 'Ledger',
  how: 'left',
  keys: [{ own: 'sum', other: 'sum' }],
  ...form,
});
const linesOf = async (step: Join, own = BANK, other = LEDGER) => (await tableOf(withStep(own, step, other))).lines;

async function countsOf(step: Join, own = BANK, other = LEDGER) {
  return countsFrom((await tableOf(withStep(own, { kind: 'probe', for: 'matches', step }, other))).rows[1] ?? []);
}

describe('the nearest date', () => {
  test('matches up to the tolerance, and tells what is left on each side and what is matched twice', async () => {
    const step = stepOf({ how: 'full', near: DAYS, own_label: 'Bank', dropped: ['day', 'sum'] });
    expect(await linesOf(step)).toEqual([
      'day,sum,ref,found in',
      '2024-03-04,4.5,a,both, matched more than once',
      '2024-03-05,4.5,a,both, matched more than once',
      '2024-03-10,99.99,edge,both',
      '-,7.25,-,Bank only',
      '2024-03-20,12.0,-,Bank only',
      '-,-,late,Ledger only',
      '-,-,b,Ledger only',
    ]);
    const counts = await countsOf(step);
    expect(counts).toEqual({
      own: { matched: 3, unmatched: 2, nulls: 1 },
      other: { matched: 2, unmatched: 2, nulls: 0 },
      pairs: 3,
      shared: 1,
    });
    expect(sharedWarning(counts, 'Ledger')).toContain('1 row of “Ledger” is matched more than once');
  });

  test.each<[Join['how'], string]>([
    ['left', 'a b edge - -'],
    ['inner', 'a b edge'],
    ['right', 'late edge a b'],
    ['semi', '4.5 4.5 99.99'],
    ['anti', '7.25 12.0'],
  ])('uses each row once in a %s join', async (how, last) => {
    const lines = await linesOf(stepOf({ how, near: { ...DAYS, once: true } }));
    expect(lines.slice(1).map((line) => line.split(',').at(-1))).toEqual(last.split(' '));
  });

  test('warns of a row that comes to be matched twice', async () => {
    const query = await queryOf(withStep(BANK, stepOf({ near: DAYS, unique_keys: true }), LEDGER));
    const { notices } = await peek(query, { rows: 1 }, idle, { checksJoins: true });
    expect(notices.map(explain)).toEqual([expect.stringContaining('Row 3 of “Ledger” is the nearest match of more')]);
  });
});

describe.each([false, true])('with once: %s', (once) => {
  const NOON = 'datetime(2024, 1, 2, 12)';
  const made = (code: string): Recipe => withStep(pasted('a\n1\n'), `pl.LazyFrame().select(row=pl.lit(${code}))`);

  test.each<[string, string, number, Nearness['unit'], boolean]>([
    ['10.05', '10', 0.05, undefined, true],
    ['10.06', '10', 0.05, undefined, false],
    ['float("inf")', 'float("inf")', 1, undefined, false],
    ['7', '8', 0.5, undefined, false],
    ['7', '7', 0, undefined, true],
    ['date(2024, 1, 1)', NOON, 1, 'd', true],
    [NOON, 'datetime(2024, 1, 2, 12, 5)', 5, 'm', true],
    [NOON, 'datetime(2024, 1, 2, 12, 5, 1)', 5, 'm', false],
  ])('%s is near %s within %s%s: %s', async (own, other, within, unit, matches) => {
    const step = stepOf({ how: 'inner', keys: [], near: { own: 'row', other: 'row', within, unit, once } });
    const lines = await linesOf(step, made(own), made(other));
    expect([lines[0], lines.length - 1]).toEqual(['row,row_other', Number(matches)]);
  });

  test('an amount that a step has worked out matches to the cent', async () => {
    const own = withStep(table('day,a 2024-03-04,0.1'), { kind: 'column', name: 'sum', formula: 'a + 0.2' });
    const counts = await countsOf(stepOf({ near: { ...DAYS, once } }), own, table('day,sum 2024-03-04,0.3'));
    expect(counts.pairs).toBe(1);
  });
});

test('rows that are used once leave no two unmatched rows that could pair, and the nearest is taken', async () => {
  let seed = 7;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const rowsOf = () => Array.from({ length: 1500 }, (_, id) => [id, random(250), random(20)]);
  const [own, other] = [rowsOf(), rowsOf()].map((rows) => table(`id,sum,at ${rows.join(' ')}`));
  const near = { own: 'at', other: 'at', within: 3, once: true };
  const { rows } = await tableOf(withStep(own!, stepOf({ how: 'full', near }), other));
  const [left, right] = [0, 3].map((first) => (row: unknown[]) => row.slice(first, first + 3).map(Number));
  const body = rows.slice(1);
  const fit = ([, key, at]: number[], [, otherKey, otherAt]: number[]) =>
    key === otherKey && Math.abs(at! - otherAt!) <= 3;

  for (const at of [0, 3]) {
    const ids = body.flatMap((row) => row[at] ?? []);
    expect([ids.length, new Set(ids).size]).toEqual([1500, 1500]);
  }
  expect(body.filter((row) => row[0] !== null && row[3] !== null && !fit(left!(row), right!(row)))).toEqual([]);
  const spare = body.filter((row) => row[0] === null).map(right!);
  expect(body.filter((row) => row[3] === null && spare.some((one) => fit(left!(row), one)))).toEqual([]);

  const step = stepOf({ near });
  expect(await linesOf(step, table('sum,at 1,5'), table('sum,at 1,3 1,6 1,8'))).toContain('1,5,1,6');
  expect(await linesOf(step, table('sum,at,n 1,5,x 1,5,y'), table('sum,at,m 1,5,p'))).toContain('1,5,x,1,5,p');
});

test('a full join on equal keys tells where each row was found', async () => {
  const step = stepOf({ how: 'full', keys: [{ own: 'k', other: 'k' }], own_label: 'Bank' });
  expect(await linesOf(step, table('k,a x,1 y,2 ,3'), table('k,b y,4 z,5 ,6'))).toEqual([
    'k,a,b,found in',
    ...['x,1,-,Bank only', 'y,2,4,both', '-,3,-,Bank only', 'z,-,5,Ledger only', '-,-,6,Ledger only'],
  ]);
});

test('says how many more rows would match without regard to case', async () => {
  const tables = [table('k,a ada,1 Bo,2 Cy,3'), table('k,b ADA,1 Bo,2')] as const;
  const [exact, loose] = await Promise.all(
    [false, true].map((loose) => countsOf(stepOf({ keys: [{ own: 'k', other: 'k' }], loose }), ...tables)),
  );
  expect(looseHint(exact!, loose!, 'b')).toMatch(/^1 more row of this table would match/);
  expect(looseHint(loose!, loose!, 'b')).toBeUndefined();
});

test.each([undefined, DAYS])('an amount matches a difference that a step has worked out, near %o', async (near) => {
  const bank = table('day,sum 2024-03-04,0.10 2024-03-04,0.11 2024-03-04,0.07');
  const entries = table('day,debit,credit,ref 2024-03-05,1000.00,1000.10,a 2024-03-05,9876543.21,9876543.28,b');
  const ledger = withStep(entries, { kind: 'column', name: 'sum', formula: 'credit - debit' });
  const step = stepOf({ how: 'anti', keys: [{ own: 'sum', other: 'sum', rounded: true }], near });
  expect(await linesOf(step, bank, ledger)).toEqual(['day,sum', '2024-03-04,0.11']);
});
