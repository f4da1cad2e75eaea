import { expect, test } from 'vitest';
import { fileName, urlOf } from '../../../../engine/store/remote/address.ts';
import { keyring } from '../../../../engine/store/remote/keyring.ts';
import { seal } from '../../../../engine/store/remote/seal.ts';

const SHEET = 'https://docs.google.com/spreadsheets/d/1A-b_c';
const PUBLISHED = 'https://docs.google.com/spreadsheets/d/e/2PACX-1v';
const DRIVE = 'https://drive.usercontent.google.com/download?id=1A-b_c&export=download&confirm=t';

// Sealing makes no request.
function requested(link: string) {
  const sealed = seal(link);
  return urlOf(keyring.get(sealed) ?? sealed);
}

test.each([
  [`${SHEET}/edit#gid=42`, `${SHEET}/export?format=xlsx&gid=42`],
  [`${SHEET}/edit?gid=7#gid=0&range=A1`, `${SHEET}/export?format=xlsx&gid=0`],
  [`${SHEET.replace('/d/', '/u/1/d/')}/htmlview?gid=7`, `${SHEET}/export?format=xlsx&gid=7`],
  [`${SHEET}/edit?usp=sharing`, `${SHEET}/export?format=xlsx`],
  [SHEET, `${SHEET}/export?format=xlsx`],
  [`${PUBLISHED}/pubhtml?gid=7&single=true`, `${PUBLISHED}/pub?gid=7&single=true&output=xlsx`],
  [`${PUBLISHED}/pubhtml`, `${PUBLISHED}/pub?output=xlsx`],
  ['https://drive.google.com/file/d/1A-b_c/view?usp=sharing', DRIVE],
  ['https://drive.google.com/open?id=1A-b_c&resourcekey=0-x', `${DRIVE}&resourcekey=0-x`],
  ['https://www.dropbox.com/s/abc/a.csv', 'https://www.dropbox.com/s/abc/a.csv?dl=1'],
  ['https://www.dropbox.com/scl/fi/abc/a.csv?rlkey=k&dl=0', 'https://www.dropbox.com/scl/fi/abc/a.csv?rlkey=k&dl=1'],
  ['https://github.com/o/r/blob/main/blob/a%20b.csv?plain=1#L2', 'https://github.com/o/r/raw/main/blob/a%20b.csv'],
])('%s leads to its file', (link, file) => {
  expect([requested(link), requested(file)]).toEqual([file, file]);
});

test.each([
  `${SHEET}/gviz/tq?tqx=out:csv`,
  `${SHEET}/export?format=tsv`,
  'https://github.com/o/r/releases/download/v1/a.csv',
  'https://github.com.invalid/o/r/blob/main/a.csv',
  'https://notdropbox.com/s/abc/a.csv?dl=0',
])('%s is left alone', (url) => expect(requested(url)).toBe(url));

test('Google’s files, whose links hold no name, are called after the service', () => {
  expect([`${SHEET}/edit`, DRIVE].map((link) => fileName(seal(link)))).toEqual(['Google Sheet', 'Google Drive file']);
});
