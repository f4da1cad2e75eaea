import { describe, expect, test, vi } from 'vitest';
import { PROVIDER_NAMES } from '../../../../../engine/model/llm.ts';
import { ask, llmServer, run, savedText } from './asking.ts';
import { KEYS, never, vectorOf, type Reply } from './server.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, at) => `text ${at}`);

describe.each(PROVIDER_NAMES)('%s', (provider) => {
  test('answers each row, with its own instructions and the settings, and skips a null', async () => {
    const server = await llmServer();
    const result = await run(`import polars_llm
df = pl.DataFrame({"t": ['a "b"\\n', None, "é🙂"], "how": ["loud", "x", None]})
df.with_columns(pl.col("t").llm.${provider}(model="m-1", system=pl.col("how"), temperature=0, max_tokens=77, extra_body={"own": [1]}))`);
    expect(result).toMatchObject({ cells: ['A "B"\n', null, 'É🙂'], name: 'prompt', type: 'String', said: [] });
    expect(server.calls).toMatchObject([
      { provider, model: 'm-1', prompts: ['a "b"\n'], system: 'loud', key: KEYS[provider], body: { own: [1] } },
      { prompts: ['é🙂'], system: undefined },
    ]);
    expect(JSON.stringify(server.calls[0]?.body)).toMatch(/"(max_tokens|maxOutputTokens)":77,"temperature":0\b/);
  });

  // Anthropic takes a schema as a tool or as a format, by the model.
  test.each(provider === 'anthropic' ? ['claude-3-haiku-20240307', 'claude-haiku-4-5'] : ['m'])(
    'gives a struct from %s, and null where the answer does not fit',
    async (model) => {
      const server = await llmServer();
      const replies: Record<string, object> = {
        a: { mood: 'good', n: 2, tags: ['x'] },
        b: { mood: 'odd', n: 1, tags: [] },
      };
      server.reply = ({ prompts }) => JSON.stringify(replies[prompts.join()]);
      const schema = '{"mood": pl.Enum(["good", "bad"]), "n": int, "tags": list[str]}';
      const { cells, said } = await ask(['a', 'b'], `${provider}(model="${model}", schema=${schema})`);
      expect(cells.map((cell) => JSON.parse(cell!))).toEqual([replies.a, null]);
      expect(said).toEqual([expect.stringMatching(/^1 of 2 rows failed and is null.*“mood” cannot be "odd"/)]);
      expect(server.calls[0]?.schema).toMatchObject({
        properties: { mood: { enum: ['good', 'bad'] }, n: { type: 'integer' }, tags: { items: { type: 'string' } } },
        required: ['mood', 'n', 'tags'],
      });
    },
  );

  test('waits as long as a 429 asks, and backs off after a 500', async () => {
    const server = await llmServer();
    const replies: Reply[] = [{ status: 429, headers: { 'retry-after': '0.2' } }, { status: 500 }, 'done'];
    server.reply = () => replies.shift()!;
    expect((await ask(['a'], `${provider}(model="m", retries=2, backoff=0.05)`)).cells).toEqual(['done']);
    const [first = 0, second = 0, third = 0] = server.calls.map(({ at }) => at);
    expect(second - first).toBeGreaterThanOrEqual(200);
    expect(third - second).toBeGreaterThanOrEqual(100);
  });

  test('tells each way of failing, and retries only what may pass', async () => {
    const server = await llmServer();
    const replies: Record<string, Reply> = {
      broken: { status: 500, message: `Broken for ${KEYS[provider]}.` },
      refused: { status: 400, message: 'Too long.' },
      locked: { status: 401, message: 'Wrong key dummy-***key.' },
      garbage: { raw: '<html>' },
      hollow: { raw: '{}' },
      cut: { cutOff: '' },
      dropped: { dropped: true },
    };
    server.reply = ({ prompts }) => replies[prompts.join()] ?? 'fine';
    const { cells, type } = await ask(
      [...Object.keys(replies), 'ok'],
      `a${provider}(model="m", retries=1, with_metadata=True)`,
    );
    const rows = cells.map((cell) => JSON.parse(cell!));
    expect(type).toBe("Struct({'content': String, 'elapsed_ms': Float64, 'error': String})");
    expect(rows.map(({ error }) => error?.replace(server.host, 'HOST'))).toEqual([
      'HOST answered 500. Broken for [key].',
      'HOST answered 400. Too long.',
      'HOST answered 401. It refused the key.',
      'HOST sent a reply that cannot be read.',
      expect.stringMatching(/^HOST sent (no answer|a reply that cannot be read)\.$/),
      'The answer was cut off. Raise max_tokens.',
      'The connection to HOST dropped.',
      undefined,
    ]);
    expect(rows.at(-1)).toEqual({ content: 'fine', elapsed_ms: expect.any(Number), error: null });
    expect(server.prompts().sort().join()).toBe(
      'broken,broken,cut,dropped,dropped,garbage,garbage,hollow,hollow,locked,ok,refused',
    );
    expect(savedText()).not.toContain('dummy');
  });

  test('gives up on a silent server, and on text that is not the JSON asked for', async () => {
    const server = await llmServer();
    server.reply = () => never;
    await expect(ask([null, 'a'], `${provider}(model="m", timeout=0.1, on_error="raise")`)).rejects.toThrow(
      /row 2.*timed out after 0.1 s/i,
    );
    server.reply = () => 'Sure! Here it is.';
    const { cells, said } = await ask(['a'], `${provider}(model="claude-haiku-4-5", schema={"n": int})`);
    expect([cells, said]).toEqual([[null], [expect.stringContaining('not the JSON')]]);
  });

  test('keeps order when answers come back in reverse, and never exceeds max_concurrency', async () => {
    const server = await llmServer();
    const held: (() => void)[] = [];
    let [open, most] = [0, 0];
    async function release() {
      for (const one of held.splice(0).reverse()) await new Promise((done) => setTimeout(done, 3, one()));
    }
    server.reply = async ({ prompts }) => {
      most = Math.max(most, ++open);
      await new Promise<void>((done) => held.push(done) === 4 && setTimeout(release, 20));
      open--;
      return `<${prompts}>`;
    };
    const texts = [...'abcdefghijkl'];
    const { cells } = await ask(texts, `a${provider}(model="m", max_concurrency=4)`);
    expect([cells, most]).toEqual([texts.map((text) => `<${text}>`), 4]);
  });

  test('sends no key to an address that is not approved, and follows no redirect', async () => {
    const [server, stranger] = [await llmServer(), await llmServer({ stranger: true })];
    expect((await ask(['a'], `${provider}(model="m", base_url="${stranger.url(provider)}")`)).cells).toEqual(['A']);
    expect(stranger.calls).toMatchObject([{ key: undefined }]);
    expect(JSON.stringify(stranger.calls)).not.toContain('dummy');
    server.reply = () => ({ status: 307, headers: { location: `http://${stranger.host}/v1/chat/completions` } });
    expect((await ask(['b'], `${provider}(model="m")`)).said).toEqual([expect.stringContaining('redirect')]);
    expect(stranger.calls).toHaveLength(1);
  });
});

describe.each(['openai', 'gemini'])('%s embeddings', (provider) => {
  test('are lists of floats, a row or a chunk at a time', async () => {
    const server = await llmServer();
    const one = await ask(['a', null, 'bb'], `${provider}_embed(model="e")`);
    expect(one.type).toBe('List(Float64)');
    expect(one.cells.map((cell) => JSON.parse(cell!))).toEqual([vectorOf('a'), null, vectorOf('bb')]);
    const texts = ['c', 'a', 'ddd', 'eeee'];
    const many = await ask(texts, `a${provider}_embed(model="e", chunk_size=2, dim=3)`);
    expect(many.type).toBe('Array(Float64, shape=(3,))');
    expect(many.cells.map((cell) => JSON.parse(cell!))).toEqual(texts.map(vectorOf));
    expect(server.calls.map(({ prompts }) => prompts.join()).sort()).toEqual(['a', 'bb', 'c,ddd', 'eeee']);
  });

  test('an empty text is not sent, and one that is refused does not take its chunk along', async () => {
    const server = await llmServer();
    server.reply = ({ prompts }) => (prompts.some((text) => ['', 'too long'].includes(text)) ? { status: 400 } : '');
    const call = `${provider}_embed(model="e", chunk_size=8)`;
    const { cells, said } = await ask(['a', '', 'bb', 'too long', 'ccc'], call);
    expect(cells.map((cell) => JSON.parse(cell!))).toEqual([
      vectorOf('a'),
      null,
      vectorOf('bb'),
      null,
      vectorOf('ccc'),
    ]);
    expect(said).toEqual([expect.stringMatching(/^1 of 4 rows failed/)]);
    expect(server.prompts()).not.toContain('');
  });

  test('carry their length and their error', async () => {
    const server = await llmServer();
    server.reply = ({ prompts }) => (prompts.includes('bad') ? { status: 500 } : '');
    const { cells } = await ask(['a', 'bad'], `${provider}_embed(model="e", with_metadata=True)`);
    expect(cells.map((cell) => JSON.parse(cell!))).toEqual([
      { vector: vectorOf('a'), dim: 3, elapsed_ms: expect.any(Number), error: null },
      { vector: null, dim: 0, elapsed_ms: expect.any(Number), error: `${server.host} answered 500. Trouble.` },
    ]);
    expect((await ask(['a'], `${provider}_embed(model="e", dim=4)`)).said.join()).toContain('3 numbers, and dim is 4');
  });
});

test('chunks are not halved for ever where the server takes no text at all', async () => {
  const server = await llmServer();
  server.reply = () => ({ status: 400 });
  const { said } = await ask(numbered(256), 'openai_embed(model="e", chunk_size=32)');
  expect(said.join()).toMatch(/^256 of 256 rows failed/);
  expect(server.calls.length).toBeLessThan(64);
});

test('Anthropic’s spending limit stops the run', async () => {
  const server = await llmServer();
  const message =
    'You have reached your specified API usage limits. You will regain access on 2027-02-01 at 00:00 UTC.';
  server.reply = () => ({ status: 400, message });
  await expect(ask(numbered(40), 'anthropic(model="m")')).rejects.toThrow(/run was stopped.*usage limits/);
  expect(server.calls).toHaveLength(20);
});

test.each([
  [
    'openai(model="o3", temperature=0)',
    'temperature',
    'o3 as given: temperature is not supported for reasoning models',
  ],
  ['anthropic(model="claude-haiku-4-5", temperature=0, top_p=0.5)', 'top_p', 'top_p is not supported when temperature'],
])('%s tells the setting that was left out, for saved answers too', async (call, setting, words) => {
  const server = await llmServer();
  for (const policy of [undefined, {}])
    expect(await ask(['a'], call, policy)).toMatchObject({ cells: ['A'], said: [expect.stringContaining(words)] });
  expect(server.calls.map(({ body }) => setting in body)).toEqual([false]);
});

test('extra_body adds to the settings that it reaches into', async () => {
  const server = await llmServer();
  await ask(['a'], 'gemini(model="m", temperature=1, extra_body={"generationConfig": {"thinkingConfig": {}}})');
  expect(server.calls[0]?.body.generationConfig).toEqual({ temperature: 1, thinkingConfig: {} });
});

test('a request goes through the proxy that the environment names', async () => {
  const proxy = await llmServer();
  for (const name of ['npm_config_http_proxy', 'http_proxy']) vi.stubEnv(name, `http://${proxy.host}`);
  for (const name of ['npm_config_no_proxy', 'no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
  expect((await ask(['a'], 'openai(model="m", base_url="http://llm.invalid/v1")')).cells).toEqual(['A']);
  expect(proxy.calls).toMatchObject([{ headers: { host: 'llm.invalid' }, key: undefined }]);
});

test('a server that is not running is named', async () => {
  const server = await llmServer();
  server.close();
  const { said } = await ask(['a'], 'openai(model="m")');
  expect(said.join()).toContain(`${server.host} cannot be reached: nothing accepts connections there.`);
});
