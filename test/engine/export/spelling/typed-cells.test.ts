import { describe, expect, test } from 'vitest';
import type { Step } from '../../../../engine/model/recipe.ts';
import { insert, set, stepsAfter, type Act } from '../../run/editing.ts';
import { adding, exporting, python, queryOf, sortBy, type Ask } from '../exporting.ts';

async function exportedAfter(csv: string, acts: Act[], ask: Ask = {}) {
  const { run, read, path } = exporting({ 'in.csv': csv });
  const steps = await stepsAfter((steps) => queryOf(path('in.csv'), steps), acts);
  const { notices } = await run({ steps, ...ask });
  return { text: read('out.csv'), notices };
}

// With a quote style the rows cannot be copied, and go through Polars.
describe.each<Ask>([{}, { quote_style: 'necessary' }])('with %o', (route) => {
  test.each([
    ['10,00', '20,50', '21.5', '21,50'],
    ['10,00', '1.020,50', '1021', '1.021,00'],
    ['1 Mar 2024', '15 Mar 2024', '2024-04-02', '2 Apr 2024'],
    ['TRUE', 'TRUE', 'false', 'FALSE'],
    ['NA', '3', null, 'NA'],
  ])('among %s and %s, %s is written %s', async (first, old, value, text) => {
    const fileOf = (cell: string) => `k;v\na;${first}\nb;${cell}\nc;${old}\n`;
    expect((await exportedAfter(fileOf(old), [set(2, 'v', value)], route)).text).toBe(fileOf(text));
  });

  test('a typed cell keeps its spelling through a rename and a sort, also in a new row', async () => {
    const acts = [python('df.rename({"v": "w"})'), set(1, 'w', '9.5'), sortBy('w'), insert(1), set(1, 'w', '7')];
    expect((await exportedAfter('k;v\na;1,00\nb;2,50\n', acts, route)).text).toBe('k;w\n;7,00\nb;2,50\na;9,50\n');
  });
});

test('an export says which formula could not follow an edit', async () => {
  const [csv, double] = ['k,v\na,1\nb,2\nb,2\n', adding('double', 'v * 2')];
  const distinct: Step = { kind: 'remove_duplicates', keep: 'first' };
  expect((await exportedAfter(csv, [double, set(2, 'v', '5')])).notices).toEqual([]);
  expect((await exportedAfter(csv, [double, distinct, set(2, 'v', '5')])).notices).toMatchObject([
    { kind: 'missed-edit', number: 1, mark: 'Uses “v” as it was before the edit in step 3.' },
  ]);
});
