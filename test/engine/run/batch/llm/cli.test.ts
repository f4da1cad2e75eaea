import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PROVIDER_NAMES } from '../../../../../engine/model/llm.ts';
import { CLI, scratch } from '../../../../scratch.ts';
import { llmServer } from './asking.ts';
import { KEYS, never } from './server.ts';

const CSV = 'word,n\nab,1\ncd,2\nef,3\n';

test.each(PROVIDER_NAMES)('%s: a run that was killed resumes, and then needs no flag', async (provider) => {
  const server = await llmServer();
  const { cli, folder, path } = scratch({ 't.csv': CSV });
  const args = ['export', 't.csv', '--with', `out = word.llm.${provider}(model="m")`, '--select', 'out'];
  const child = spawn(process.execPath, [CLI, ...args, '--allow-llm', '-o', 'out.csv'], { cwd: folder });
  server.reply = ({ prompts }) => (prompts.includes('ef') ? (child.kill('SIGKILL'), never) : 'first');
  await once(child, 'close');
  expect(existsSync(path('out.csv'))).toBe(false);

  server.reply = () => 'second';
  const whole = { status: 0, stdout: 'out\nfirst\nfirst\nsecond\n', stderr: '' };
  expect(await cli([...args, '--allow-llm'])).toEqual(whole);
  if (provider === 'openai') expect(await cli(args)).toEqual(whole);
  expect(server.prompts()).toEqual(['ab', 'cd', 'ef', 'ef']);
});

test('without --allow-llm, an export and a script name the host and the rows, and write nothing', async () => {
  const server = await llmServer();
  const script = 'pl.read_csv("t.csv").select(pl.col("word").llm.openai(model="m")).write_csv("out.csv")';
  const { cli, path } = scratch({ 't.csv': CSV, 's.py': script });
  const results = await Promise.all([
    cli(['export', 't.csv', '--with', 'out = word.llm.openai(model="m")', '-o', 'out.csv']),
    cli(['run', 's.py']),
  ]);
  for (const { status, stderr } of results) {
    expect(status).toBe(1);
    expect(stderr).toContain(`This would send 3 rows to ${server.host}, which may cost money. Add --allow-llm`);
  }
  expect([existsSync(path('out.csv')), server.calls]).toEqual([false, []]);
});

test('head, count and describe send nothing, and say which rows wait', async () => {
  const server = await llmServer();
  const steps = [
    { kind: 'column', name: 'out', formula: 'word.llm.openai(model="m")' },
    { kind: 'filter', formula: 'out.is_null()' },
  ];
  const recipe = JSON.stringify({ version: 1, source: { files: ['t.csv'], options: {} }, steps });
  const { cli } = scratch({ 't.csv': CSV, 'r.skim': recipe });
  for (const command of ['head', 'count', 'describe']) {
    expect(await cli([command, 'r.skim'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`3 rows have not been sent to ${server.host}`),
    });
  }
  expect(server.calls).toEqual([]);
});

test('a key goes to a base_url only if that was typed, and is never quoted', async () => {
  const [, other] = [await llmServer(), await llmServer({ stranger: true })];
  const formula = (model: string, more = '') =>
    `word.llm.openai(model="${model}", base_url="${other.url('openai')}"${more})`;
  const recipe = (model: string) =>
    JSON.stringify({
      version: 1,
      source: { files: ['t.csv'], options: {} },
      steps: [{ kind: 'column', name: 'out', formula: formula(model) }],
    });
  const { cli } = scratch({ 't.csv': 'word\nab\n', 'a.skim': recipe('saved'), 'b.skim': recipe('approved') });
  const [leaky] = await Promise.all([
    cli(['export', 't.csv', '--with', `out = ${formula('leaky', ', api_key="dummy-in-code"')}`, '--allow-llm']),
    cli(['export', 'a.skim', '--allow-llm', '--send-key', `gemini=${other.url('openai')}`]),
    cli(['export', 'b.skim', '--allow-llm', '--send-key', `openai=${other.url('openai')}/`]),
    cli(['export', 't.csv', '--with', `out = ${formula('typed')}`, '--allow-llm']),
  ]);
  const keys = Object.fromEntries(other.calls.map(({ model, key }) => [model, key]));
  expect(keys).toStrictEqual({ saved: undefined, approved: KEYS.openai, typed: KEYS.openai });
  expect(leaky.stderr).toContain('A key must not stand in code');
  expect(leaky.stderr).not.toContain('dummy');
});

test('the refusal names every host that --allow-llm would agree to', async () => {
  const [server, other] = [await llmServer(), await llmServer({ stranger: true })];
  const second = `two = one.llm.openai(model="m", base_url="${other.url('openai')}")`;
  const { cli } = scratch({ 't.csv': CSV });
  const { stderr } = await cli(['export', 't.csv', '--with', 'one = word.llm.openai(model="m")', '--with', second]);
  expect(stderr).toContain(
    `${server.host}, which may cost money. Its other LLM columns send their rows to ${other.host}.`,
  );
});
