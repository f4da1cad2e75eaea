import { expect, test, vi } from 'vitest';
import type { TextStep } from '../../../engine/model/steps/basic.ts';
import { planOf } from '../../../renderer/editor/apply.ts';
import { Draft } from '../../../renderer/tabs/draft.svelte.ts';
import type { Sheet } from '../../../renderer/tabs/sheet.svelte.ts';
import { isDefinition } from '../../../renderer/tabs/step-edits.ts';

vi.mock('../../../renderer/link/engine.ts', () => ({}));
vi.mock('../../../renderer/editor/named-tables.ts', () => ({}));

const column = (name: string, formula: string): TextStep => ({ kind: 'column', name, formula });

test.each([
  ['TRIM(name)', false],
  ['pl.col("name").str.strip_chars()', false],
  ['=UPPER([name])', false],
  ['first & last', true],
])('selecting a column shows name = %s to be edited: %s', (formula, shows) => {
  expect(isDefinition(column('name', formula))).toBe(shows);
});

test.each([
  ['total = qty * 3', false, true],
  ['total = total + 1', false, false],
  ['other = qty * 3', false, false],
  ['total > 3', false, false],
  ['total = total + 1', true, true],
])('%s, typed over a formula (Edit chosen: %s), replaces it: %s', (text, asked, replaces) => {
  const [step, draft] = [column('total', 'qty * 2'), new Draft()];
  draft.edit({ index: 0, step, asked });
  draft.type(text);
  const sheet = { draft, steps: [step], rows: { columns: [{ name: 'qty' }, { name: 'total' }] } };
  expect(planOf(sheet as unknown as Sheet)).toMatchObject({ replaces, index: replaces ? 0 : 1 });
});
