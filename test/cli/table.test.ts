import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { formatTable } from '../../cli/table.ts';
import { scratch } from '../scratch.ts';

const text = (name: string) => ({ name, dtype: 'String', kind: 'text' }) as const;
const integer = { name: 'n', dtype: 'Int64', kind: 'integer' } as const;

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

test('a cut falls between whole flags', async () => {
  const table = await formatTable([text('a')], [['🇩🇪🇫🇷'.repeat(9)]], 8);
  expect(table.split('\n')[3]).toBe('🇩🇪🇫🇷🇩🇪…');
});

test('head, describe and the help fit the terminal, and pass no control character on', async () => {
  const { cli } = scratch({ 't.csv': `名前,"a\x1b[2Jb",n\n${'山'.repeat(40)},\x07\u009b${'x'.repeat(90)},1\n` });
  const commands = [['head', 't.csv'], ['describe', 't.csv'], ['--help'], ['export', '--help']];
  for (const { status, stdout } of await Promise.all(commands.map((args) => cli(args, { env: { COLUMNS: '60' } })))) {
    const lines = stdout.replace(/^Examples:\n(.+\n)+/m, '').split('\n');
    expect([status, lines.length > 4]).toEqual([0, true]);
    expect(lines.filter((line) => stringWidth(line) > 60 || /\p{Cc}/u.test(line))).toEqual([]);
  }
});
