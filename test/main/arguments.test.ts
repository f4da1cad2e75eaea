import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { filesIn } from '../../main/arguments.ts';

const folder = resolve('data');
const inFolder = (...names: string[]) => names.map((name) => resolve(folder, name));

test("a checkout's own folder and Chromium's flags are not files", () => {
  expect(filesIn(['electron', '--no-sandbox', '.', 'a b.csv', '--x=1', 'é.xlsx'], folder, true)).toEqual(
    inFolder('a b.csv', 'é.xlsx'),
  );
});

test('a desktop may pass URLs, and a name after -- may start with a dash', () => {
  const url = pathToFileURL(resolve(folder, 'a b.csv')).href;
  expect(filesIn(['skimsheet', url, '--', '-c.csv'], folder, false)).toEqual(inFolder('a b.csv', '-c.csv'));
});
