import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { formatTable } from '../../cli/table.ts';

const text = (name: string) => ({ name, type: 'String', kind: 'text' }) as const;
const integer = { name: 'n', type: 'Int64', kind: 'integer' } as const;

test('wide characters line up, numbers stand right, and controls are only shown', async () => {
  const rows = [
    ['山田', '1'],
    ['\x1b[2J\n', null],
  ];
  expect((await formatTable([text('name'), integer], rows)).split('\n')).toEqual([
    'name             n',
    'String       Int64',
    '───────────  ─────',
    '山田             1',
    '\\u001b[2J\\n   null',
    '',
  ]);
});

test('a narrow terminal cuts text, never a number, and counts the columns left out', async () => {
  const rows = [['山'.repeat(40), '9223372036854775807', 'x'.repeat(50), 'y']];
  const lines = (await formatTable([text('a'), integer, text('b'), text('c')], rows, 40)).trimEnd().split('\n');
  expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(40);
  expect(lines.slice(3)).toEqual(['山山山山山…   9223372036854775807', '… and 2 more columns']);
});
