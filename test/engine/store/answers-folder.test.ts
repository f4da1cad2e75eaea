import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { answersFolder, forgetAnswers, moveCachedAnswers } from '../../../engine/store/answers-folder.ts';
import { scratch } from '../../scratch.ts';

/** The first release wrote `version-1` in two runs of `script.py`, of which the first failed on the last row. */
const FIXTURE = fileURLToPath(new URL('../../fixtures/llm-answers', import.meta.url));

function contentsOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}

function upgraded() {
  const home = scratch();
  const [cached, saved] = [home.path('cache/llm-answers'), home.path('data/llm-answers')];
  cpSync(join(FIXTURE, 'version-1'), cached, { recursive: true });
  vi.stubEnv('SKIMSHEET_CACHE', home.path('cache'));
  vi.stubEnv('SKIMSHEET_ANSWERS', home.path('data'));
  onTestFinished(() => void vi.unstubAllEnvs());
  return { ...home, cached, saved, contents: contentsOf(cached) };
}

test('any command moves the first release’s answers, which then outlast the cache', async () => {
  const { cli, path, cached } = upgraded();
  await cli(['count', join(FIXTURE, 'texts.csv')]);
  expect(existsSync(cached)).toBe(false);
  rmSync(path('cache'), { recursive: true });
  for (const name of ['script.py', 'texts.csv']) cpSync(join(FIXTURE, name), path(name));
  const { stdout, stderr } = await cli(['run', 'script.py', '--format', 'ndjson']);
  const row = (reply: string, letters: number) => ({ reply, about: { letters }, vector: [letters, 0.5] });
  expect(stderr).toBe('');
  expect(JSON.parse(`[${stdout.trim().replaceAll('\n', ',')}]`)).toEqual([
    row('KETTLE 1', 6),
    row('SHEARS', 6),
    row('KETTLE 2', 6),
    { reply: null, about: null, vector: null },
    row('ÉMILE', 5),
    row('BROKEN', 6),
  ]);
});

test('a move that was interrupted, and several at once, carry every byte over', async () => {
  const { cached, saved, contents, write } = upgraded();
  const [first = '', second = ''] = Object.keys(contents);
  cpSync(join(cached, first), join(saved, first));
  rmSync(join(cached, first));
  write(join('data/llm-answers', second), '{');
  await Promise.all([moveCachedAnswers(), moveCachedAnswers(), moveCachedAnswers()]);
  expect(contentsOf(saved)).toEqual(contents);
});

test('answers stay where they are if they cannot be moved, or if both folders are one', async () => {
  const { cached, contents, write, path } = upgraded();
  write('data', 'a file');
  await expect(moveCachedAnswers()).rejects.toMatchObject({ code: 'ENOTDIR' });
  vi.stubEnv('SKIMSHEET_ANSWERS', path('cache'));
  await moveCachedAnswers();
  expect(contentsOf(cached)).toEqual(contents);
});

test.runIf(process.platform === 'linux')('a chosen cache keeps its copy, until the answers are deleted', async () => {
  const { cached, contents, path } = upgraded();
  vi.stubEnv('SKIMSHEET_ANSWERS', '');
  vi.stubEnv('XDG_CONFIG_HOME', path('config'));
  await moveCachedAnswers();
  expect([contentsOf(cached), contentsOf(path('config/Skimsheet/llm-answers'))]).toEqual([contents, contents]);
  expect(statSync(answersFolder()).mode & 0o777).toBe(0o700);
  await forgetAnswers();
  expect([cached, answersFolder()].filter(existsSync)).toEqual([]);
});
