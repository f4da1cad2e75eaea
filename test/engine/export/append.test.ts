import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { exporting, type Ask } from './exporting.ts';

async function appended(old: string | Uint8Array, { to = 'out.csv', ...ask }: Ask = {}) {
  const { run, bytes } = exporting({ 'in.csv': 'name,n\nZoë,2.50\n', [to]: old });
  await run({ to, append: true, ...ask });
  return bytes(to);
}

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['name,n\nAnn,1.0\n', 'Zoë,2.50\n'],
  ['name,n\nAnn,1.0', '\nZoë,2.50\n'],
  ['\ufeffname;n\r\nAnn;1,5\r\n', 'Zoë;2,5\r\n'],
  ['"name","n"\n"Ann","1"\n', '"Zoë","2.50"\n'],
  ['', 'name,n\nZoë,2.50\n'],
])('rows are added to %j in its own spelling', async (old, added) => {
  expect(String(await appended(old))).toBe(old + added);
});

test('rows are added to UTF-16, gzip and NDJSON', async () => {
  expect(await appended(utf16('\ufeffname,n\nAnn,1\n'))).toEqual(utf16('\ufeffname,n\nAnn,1\nZoë,2.50\n'));
  expect(String(gunzipSync(await appended(gzipSync('name,n\nAnn,1'), { to: 'a.csv.gz' })))).toBe(
    'name,n\nAnn,1\nZoë,2.50\n',
  );
  expect(String(await appended('{"n":1,"name":"Ann"}\n', { to: 'a.ndjson' }))).toBe(
    '{"n":1,"name":"Ann"}\n{"name":"Zoë","n":2.5}\n',
  );
});

test('a file that is not there yet gets a header', async () => {
  const { run, read } = exporting({ 'in.csv': 'name,n\nAnn,1\n' });
  await run({ append: true });
  await run({ append: true });
  expect(read('out.csv')).toBe('name,n\nAnn,1\nAnn,1\n');
});

test.each([
  ['out.csv', 'name,size\nAnn,1\n'],
  ['out.csv', 'n,name\n1,Ann\n'],
  ['out.csv', 'name,n,more\nAnn,1,2\n'],
  ['out.ndjson', '{"name":"Ann"}\n'],
])('%s with other columns, %j, is left as it is', async (to, old) => {
  const { run, read } = exporting({ 'in.csv': 'name,n\nBo,2\n', [to]: old });
  await expect(run({ to, append: true })).rejects.toThrow(/cannot be appended.*they have “name”, “n”/);
  expect(read(to)).toBe(old);
});

test('without a header, only the number of columns must agree', async () => {
  expect(String(await appended('Ann,1\n', { include_header: false }))).toBe('Ann,1\nZoë,2.50\n');
  await expect(appended('Ann,1,2\n', { include_header: false })).rejects.toThrow('cannot be appended');
});

test('plain and compressed rows are not mixed', async () => {
  await expect(appended('name,n\n', { gzip: true })).rejects.toThrow('is not compressed');
});
