import { expect, test } from 'vitest';
import type { Step } from '../../../engine/model/recipe.ts';
import { hidingIn, layoutChoices, pickerOf, withLayout, withShown } from '../../../renderer/steps/layout.ts';
import { pasted, tableOf } from '../../engine/steps/tables.ts';

const linesOf = async (text: string, steps: Step[]) => (await tableOf({ ...pasted(text), steps })).lines;
const hide = (...hidden: string[]): Step => ({ kind: 'layout', hidden });
const running: Step = { kind: 'column', name: 'sum', formula: 'a.cum_sum()' };

test('moving or hiding a column keeps those that next month adds, and passes over those that it lacks', async () => {
  const moved = withLayout([], ['a', 'b', 'c'], ['c', 'a', 'b']);
  const hidden = withLayout([], ['a', 'b', 'c'], ['a', 'c']);
  expect(await linesOf('a,b,note,c\n1,2,x,3\n', moved)).toEqual(['c,a,b,note', '3,1,2,x']);
  expect(await linesOf('a,b,note,c\n1,2,x,3\n', hidden)).toEqual(['a,note,c', '1,x,3']);
  expect(await linesOf('a,c\n1,3\n', withLayout(moved, ['c', 'a', 'b'], ['c', 'a']))).toEqual(['c,a', '3,1']);
});

test('there is one layout step, and it comes last', () => {
  const code: Step = { kind: 'polars', code: 'df.unique()' };
  expect(withLayout([hide('c'), running], ['a', 'b', 'sum'], ['b', 'sum'])).toEqual([running, hide('c', 'a')]);
  expect(withLayout([hide('c'), code], ['a', 'b'], ['b'])).toEqual([hide('c'), code, hide('a')]);
  expect(withLayout([hide('sum'), running], ['a', 'b', 'sum'], ['a', 'sum'])).toEqual([
    hide('sum'),
    running,
    hide('b'),
  ]);
});

test.each([
  'pl.sum_horizontal(cs.numeric())',
  'pl.sum_horizontal(pl.selectors.numeric())',
  'sum_horizontal(pl.all())',
  'pl.sum_horizontal(pl.exclude("a"))',
  'pl.sum_horizontal(pl.col(pl.Int64))',
  'pl.sum_horizontal("*")',
  'pl.sum_horizontal("^q.*$")',
  'pl.nth(0)',
])('hidden columns come back into %s only when they are shown, and then it is said', async (formula) => {
  const steps: Step[] = [hide('c'), { kind: 'column', name: 'sum', formula }];
  expect(withLayout(steps, ['a', 'b', 'sum'], ['a', 'sum'])).toEqual([...steps, hide('b')]);
  expect(pickerOf(await hidingIn(steps, ['a', 'b', 'sum'], async () => []), ['c'])).toBe(1);
});

test.each<Step>([hide('c'), { kind: 'select', columns: ['a', 'b'] }])(
  'a column that a $kind step hid comes back after later steps, which keep the same rows',
  async (hider) => {
    const text = 'a,b,c\n1,2,x\n1,2,y\n3,4,z\n';
    const namesAfter = async (steps: Step[]) => (await linesOf(text, steps))[0]!.split(',');
    const steps: Step[] = [
      hider,
      { kind: 'rename', names: [{ from: 'a', to: 'id' }] },
      { kind: 'remove_duplicates', keep: 'first' },
      { kind: 'polars', code: 'df.reverse()' },
    ];
    const hiding = await hidingIn(steps, ['id', 'b'], namesAfter);
    expect(await linesOf(text, withShown(steps, hiding, ['c']))).toEqual(['id,b,c', '3,4,z', '1,2,x']);
    expect(withShown(steps, hiding, [])).toEqual(steps);
  },
);

test('a hidden column is offered beside its old neighbour, and a vanished one not at all', () => {
  const choices = layoutChoices(
    [...'abcd'].map((name) => ({ name })),
    ['d', 'gone', 'b'],
  );
  expect(choices.map(({ name, shown }) => (shown ? name.toUpperCase() : name)).join('')).toBe('aDBc');
});
