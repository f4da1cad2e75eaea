import { expect, test } from 'vitest';
import { listedUnder } from '../../../engine/language/editor/catalogue.ts';
import { catalogue, referencePage } from '../../../engine/language/reference.ts';

test('the generated files are current: if not, run `node scripts/reference.mjs`', async () => {
  const lines = catalogue().map((listed) => JSON.stringify(listed));
  await expect(`[\n${lines.join(',\n')}\n]\n`).toMatchFileSnapshot('../../../engine/language/editor/catalogue.json');
  await expect(referencePage()).toMatchFileSnapshot('../../../docs/functions.md');
});

test('completion offers what suits a column', () => {
  const names = (kind: 'text' | 'float') => listedUnder('Expr', kind).map(({ name }) => name);
  expect(names('float')).toEqual(expect.arrayContaining(['sqrt', 'is_null']));
  expect(names('text')).not.toContain('sqrt');
  expect(listedUnder('excel').find(({ name }) => name === 'LEFT')).toMatchObject({ signature: '(text, count=1)' });
});
