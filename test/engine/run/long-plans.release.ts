// Formulas, recipes and tables far longer or wider than usual give the right cells, or a plain message.
import { describe, expect, it } from 'vitest';
import { viewing } from '../view/viewing.ts';

const upTo = (length: number) => Array.from({ length }, (_, at) => at);
const column = (name: string, formula: string) => ({ kind: 'column', name, formula });
const CSV = 'a,b,x\n3,4,0.5\n199,-1,1.25\n';

async function lastColumn(steps: object[], csv = CSV) {
  const { columns, ask } = await viewing(csv, steps);
  const cells = [0, 1].map((row) => ask('cell', { row, column: columns.length - 1 }));
  return [columns.at(-1).dtype, ...(await Promise.all(cells))];
}

const chained = (length: number, term: (at: number) => string, between: string) => upTo(length).map(term).join(between);

describe('a long formula', () => {
  it.each([
    ['whole numbers', chained(1000, (at) => (at % 2 ? 'a' : 'b'), ' + '), ['Int64', '3500', '99000']],
    ['products', chained(300, (at) => `x * ${at}`, ' + '), ['Float64', '22425.0', '56062.5']],
    ['conditions', chained(300, (at) => `a == ${at + 4}`, ' or '), ['Boolean', 'false', 'true']],
    ['methods', `b${'.abs()'.repeat(500)}`, ['Int64', '4', '1']],
    ['texts', `=${chained(150, () => 'b', ' & ')}`, ['String', '4'.repeat(150), '-1'.repeat(150)]],
    ['branches', `pl${chained(200, (at) => `.when(a == ${at}).then(b * ${at})`, '')}`, ['Int64', '12', '-199']],
  ])('of %s gives its value', async (_, formula, expected) => {
    expect(await lastColumn([column('long', formula)])).toEqual(expected);
  });

  it('adds its fractions from left to right', async () => {
    const terms = upTo(300).map((at) => 1 / (at + 3));
    const sums = [0.5, 1.25].map((x) => terms.reduce((sum, term) => sum + term, x));
    const [, ...cells] = await lastColumn([column('long', `x + ${terms.join(' + ')}`)]);
    expect(cells.map(Number)).toEqual(sums);
  });

  it('is refused at once for a fault at its start that Polars finds only by running', async () => {
    const { call, source } = await viewing(CSV);
    const steps = [column('long', `pl.col("a").str.len_chars() + ${chained(200, () => 'b', ' + ')}`)];
    await expect(call('check', { recipe: { source, steps } })).rejects.toMatchObject({ problem: { step: 0 } });
  });

  it('filters by 500 conditions', async () => {
    const formula = chained(500, (at) => `a == ${at + 4}`, ' or ');
    expect(await viewing(CSV, [{ kind: 'filter', formula }])).toMatchObject({ rows: 1 });
  });

  it('leaves the type of a long choice among constants to what it meets', async () => {
    const choice = `pl${chained(30, (at) => `.when(a == ${at}).then(${at})`, '')}.otherwise(0)`;
    const step = column('long', `pl.when(b > 0).then(${choice}).otherwise(b.cast(pl.Int8))`);
    expect(await lastColumn([step])).toEqual(['Int8', '3', '-1']);
  });

  it.each([
    [
      'terms',
      column(
        'long',
        chained(20_000, () => 'a', '+'),
      ),
      'length',
    ],
    ['methods', column('long', `a${'.abs()'.repeat(20_000)}`), 'length'],
    ['terms in code', { kind: 'polars', code: `df.select(${chained(20_000, () => 'pl.col("a")', '+')})` }, 'length'],
    ['brackets', column('long', `${'('.repeat(20_000)}a${')'.repeat(20_000)}`), 'depth'],
    ['signs', column('long', `${'-'.repeat(20_000)}a`), 'depth'],
    ['functions', column('long', `=${'ABS('.repeat(5000)}a${')'.repeat(5000)}`), 'depth'],
  ])('with too many %s is refused', async (_, step, of) => {
    await expect(viewing(CSV, [step])).rejects.toMatchObject({ problem: { kind: 'over-budget', of, step: 0 } });
  });
});

it('follows a chain of 200 steps through a filter and a sort', async () => {
  const steps: object[] = upTo(200).map((at) => column(`s${at}`, `${at ? `s${at - 1}` : 'a'} + ${at}`));
  steps.splice(
    100,
    0,
    { kind: 'filter', formula: 's99 > 4953' },
    { kind: 'sort', by: [{ column: 'b', descending: false }] },
  );
  expect(await lastColumn(steps, `${CSV}7,-5,0.0\n`)).toEqual(['Int64', '19907', '20099']);
});

it('computes from the far columns of a wide table', async () => {
  const line = (cell: (at: number) => unknown) => `${upTo(3000).map(cell).join()}\n`;
  const csv = line((at) => `c${at}`) + line((at) => at) + line((at) => -at) + line((at) => 2 * at);
  const steps = [{ kind: 'filter', formula: 'c2999 > 0' }, column('sum', 'c1500 + c2998')];
  expect(await lastColumn(steps, csv)).toEqual(['Int64', '4498', '8996']);
});
