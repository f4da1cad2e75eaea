import { appendFileSync, mkdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { policyOf } from '../../../../../cli/llm-policy.ts';
import { forgetAnswers } from '../../../../../engine/store/answers-folder.ts';
import { waitIn } from '../../../../../engine/run/batch/llm/failure.ts';
import { clearCache } from '../../../../../engine/store/cache-sweep.ts';
import { answerFiles, ask, llmServer, run, savedText, scriptOf } from './asking.ts';

const CALL = 'openai(model="m")';

test('without a permit nothing is sent: rows wait, or are refused by host and count', async () => {
  const server = await llmServer();
  const { cells, notices } = await ask(['a', null, 'b'], CALL, {});
  expect([cells, notices]).toMatchObject([[null, null, null], [{ kind: 'llm-waiting', waiting: 2, blank: [1] }]]);
  await expect(ask(['a', null, 'b'], CALL, policyOf())).rejects.toThrow(`send 2 rows to ${server.host}`);
  expect((await ask([null], CALL, policyOf())).said).toEqual([]);
  expect((await ask([], CALL, policyOf())).cells).toEqual([]);
  expect(server.calls).toEqual([]);
});

test('a permit covers one expression, and as many rows as it says', async () => {
  const server = await llmServer();
  const script = `${scriptOf([...'abcd'], 'openai(model="m", system="one")')}.with_columns(two=pl.col("out").llm.${CALL})`;
  const idsOf = async () => (await run(script, {})).notices.flatMap((notice) => ('id' in notice ? notice.id : []));
  const allow = (id = '', rows: number) => run(script, { llm: { permit: { since: 0, keys: {}, only: { id, rows } } } });
  await allow((await idsOf())[0], 3);
  expect(server.prompts()).toEqual([...'abc']);
  expect((await allow((await idsOf())[1], 2)).cells).toEqual(['A', 'B', null, null]);
  expect(server.prompts()).toEqual([...'abcAB']);
});

test.each([
  ['a selector', 'pl.col("a", "b").llm.openai(model="m").name.keep()', 'y'],
  ['a loop', '[pl.col("a").llm.openai(model=m).alias(m) for m in ["m", "n"]]', 'x'],
  ['nesting', 'pl.col("a").llm.openai(model="m").fill_null("z").llm.openai(model="m").alias("c")', 'z'],
])('each column of %s has a count and a permit of its own', async (_way, exprs, second) => {
  const server = await llmServer();
  const script = `pl.LazyFrame({"a": ["x"], "b": ["y"]}).with_columns(${exprs})`;
  const ids = (await run(script, {})).notices.flatMap((notice) => ('id' in notice ? notice.id : []));
  expect(new Set(ids).size).toBe(2);
  const { notices } = await run(script, { llm: { permit: { since: 0, keys: {}, only: { id: ids[1]!, rows: 5 } } } });
  expect(server.prompts()).toEqual([second]);
  expect(notices).toMatchObject([{ id: ids[0], waiting: 1 }]);
});

test('only the rows that the result needs are sent', async () => {
  const server = await llmServer();
  await run(`${scriptOf([...'abcd'], CALL)}.head(2)`);
  expect(server.prompts()).toEqual([...'ab']);
});

test('equal prompts have an answer each, or share one under cache=True, and none is paid for twice', async () => {
  const server = await llmServer();
  server.reply = () => `reply ${server.calls.length}`;
  const own = ['reply 1', 'reply 2', 'reply 3'];
  expect((await ask([...'aba'], CALL)).cells).toEqual(own);
  expect((await ask([...'aba'], 'aopenai(model="m", retries=3)', policyOf())).cells).toEqual(own);
  expect((await ask([...'caca'], 'aopenai(model="m", cache=True)')).cells).toEqual([
    'reply 4',
    'reply 1',
    'reply 4',
    'reply 1',
  ]);
  for (const other of ['model="n"', 'model="m", system="s"', 'model="m", temperature=1'])
    await ask(['a'], `openai(${other})`);
  expect(server.calls).toHaveLength(7);
});

test('a failure is shown until the next run, which tries it again', async () => {
  const server = await llmServer();
  server.reply = ({ prompts }) => (prompts.includes('b') ? { status: 500 } : 'fine');
  await ask([...'ab'], CALL);
  expect((await ask([...'ab'], CALL, {})).notices).toMatchObject([{ kind: 'llm-failed', failed: 1, waiting: 0 }]);
  await expect(ask([...'ab'], CALL, policyOf())).rejects.toThrow('send 1 row to');
  server.reply = () => 'mended';
  expect(await ask([...'ab'], CALL)).toMatchObject({ cells: ['fine', 'mended'], said: [] });
});

test.each(['openai', 'anthropic', 'gemini'])(
  '%s: an answer that was cut off fails, and is asked for again',
  async (provider) => {
    const [server, call] = [await llmServer(), `${provider}(model="m", retries=2)`];
    server.reply = ({ prompts }) => (prompts.includes('b') ? { cutOff: 'The total is 12' } : 'fine');
    expect(await ask([...'ab'], call)).toMatchObject({
      cells: ['fine', null],
      said: [expect.stringMatching(/cut off/)],
    });
    expect(savedText()).not.toContain('The total');
    server.reply = () => 'The total is 1250.';
    expect((await ask([...'ab'], call)).cells).toEqual(['fine', 'The total is 1250.']);
    expect(server.prompts()).toEqual([...'abb']);
  },
);

test('a run stops when every row fails alike, or when the wait would be long', async () => {
  const server = await llmServer();
  server.reply = () => ({ status: 404, message: 'No such model.' });
  await expect(ask(Array(100).fill('a'), CALL)).rejects.toThrow(/stopped.*No such model/);
  expect(server.calls).toHaveLength(20);
  server.reply = () => ({ status: 429, message: 'insufficient_quota' });
  await expect(ask(Array(100).fill('a'), 'openai(model="m", retries=3)')).rejects.toThrow(/stopped.*quota/);
  expect(server.calls).toHaveLength(40);
  server.reply = () => ({ status: 429, headers: { 'retry-after': '3600' } });
  await expect(ask(['b'], 'openai(model="m", retries=1)')).rejects.toThrow('a wait of 60 minutes');
});

test('a wait may be seconds, a date, or in the body', () => {
  const now = Date.parse('2024-01-01T00:00:00Z');
  expect(waitIn({ 'retry-after': '2' })).toBe(2000);
  expect(waitIn({ 'retry-after': '2', 'retry-after-ms': '1500' })).toBe(1500);
  expect(waitIn({ 'retry-after': 'Mon, 01 Jan 2024 00:00:07 GMT' }, '', now)).toBe(7000);
  expect(waitIn({}, '{"details": [{"retryDelay": "31s"}]}')).toBe(31_000);
  expect(waitIn({ 'retry-after': 'soon' })).toBeUndefined();
});

test('answers are private, outlive a sweep and a torn write, and can be forgotten', async () => {
  const server = await llmServer();
  await ask([...'abc'], CALL);
  const [log = '', index = ''] = answerFiles().sort();
  if (process.platform !== 'win32')
    expect([dirname(log), log, index].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600, 0o600]);
  await clearCache();
  truncateSync(log, statSync(log).size - 5);
  appendFileSync(index, 'half a record');
  expect((await ask([...'abc'], CALL)).cells).toEqual([...'ABC']);
  expect((await ask([...'abc'], CALL, policyOf())).cells).toEqual([...'ABC']);
  expect(server.prompts()).toEqual([...'abcc']);
  await forgetAnswers();
  expect((await ask([...'abc'], CALL, {})).cells).toEqual([null, null, null]);
});

// Never change these names or bytes: users have paid for the answers that are filed under them.
test('answers that the first release stored are still found', async () => {
  await llmServer();
  const folder = join(process.env.SKIMSHEET_CACHE!, 'llm-answers', '7cfa32ab9ecf100eb40605f2f438a5ee');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, '1-0.log'), '{"content":"{\\"n\\":7}","ms":1}\n');
  writeFileSync(
    join(folder, '1-0.log.index'),
    Buffer.from('8c7aef7c29e2da6349fc73086387ab6a000000000000000000001f0000000000', 'hex'),
  );
  const call = `openai(model="m", base_url="http://127.0.0.1:1/v1", system="s", schema={"n": int}, temperature=0,
    max_tokens=9, top_p=1, seed=2, stop="x", frequency_penalty=0, presence_penalty=0, max_completion_tokens=9,
    reasoning_effort="low", extra_body={"a": 1})`;
  expect((await ask(['a'], call, {})).cells).toEqual(['{"n":7}']);
});
