// The three providers on loopback, after their documented wire formats. A request that breaks its format gets a 400.
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as textOf } from 'node:stream/consumers';
import type { Provider } from '../../../../../engine/model/llm.ts';

export const KEYS = { openai: 'dummy-openai-key', anthropic: 'dummy-anthropic-key', gemini: 'dummy-gemini-key' };
const PATHS = { openai: '/v1', anthropic: '', gemini: '' };

export interface Call {
  provider: Provider;
  model: string;
  /** Several only for embeddings. */
  prompts: string[];
  system?: string;
  schema?: object;
  key?: string;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
  at: number;
}

export type Reply =
  | string
  | { status: number; headers?: Record<string, string>; message?: string }
  | { raw: string }
  | { cutOff: string }
  | { dropped: true };

export const never = new Promise<Reply>(() => {});
export const vectorOf = (text: string) => [text.length, 0.1, -2.5e-7];

type Parts = string | { text: string }[] | undefined;
const joined = (parts: Parts) => (Array.isArray(parts) ? parts.map(({ text }) => text).join('') : parts);

interface Read extends Pick<Call, 'provider' | 'model' | 'prompts' | 'system' | 'schema'> {
  answer(text: string, cutOff: boolean): object;
}

function read(path: string, headers: IncomingHttpHeaders, json: string): Read {
  const body = JSON.parse(json);
  const { model } = body;
  if (path === '/v1/chat/completions') {
    const content = (role: string) => joined(body.messages.find((one: { role: string }) => one.role === role)?.content);
    return {
      ...{ provider: 'openai', model, prompts: [content('user')!], system: content('system') },
      schema: body.response_format?.json_schema.schema,
      answer: (content, cutOff) => ({
        ...{ id: 'chatcmpl-1', object: 'chat.completion', created: 1, model },
        choices: [{ index: 0, message: { role: 'assistant', content }, finish_reason: cutOff ? 'length' : 'stop' }],
        usage: { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 },
      }),
    };
  }
  if (path === '/v1/embeddings') {
    const prompts: string[] = body.input;
    const data = prompts.map((text, index) => ({ object: 'embedding', index, embedding: vectorOf(text) }));
    const usage = { prompt_tokens: 1, total_tokens: 1 };
    return { provider: 'openai', model, prompts, answer: () => ({ object: 'list', data, model, usage }) };
  }
  if (path === '/v1/messages') {
    if (!headers['anthropic-version'] || !body.max_tokens) throw new Error('the version and max_tokens are required');
    const [tool] = body.tools ?? [];
    return {
      ...{ provider: 'anthropic', model, prompts: [joined(body.messages[0].content)!], system: joined(body.system) },
      schema: tool?.input_schema ?? body.output_config?.format.schema,
      answer: (text, cutOff) => ({
        ...{ id: 'msg_1', type: 'message', role: 'assistant', model, stop_sequence: null },
        content: [
          tool ? { type: 'tool_use', id: 'toolu_1', name: tool.name, input: JSON.parse(text) } : { type: 'text', text },
        ],
        stop_reason: cutOff ? 'max_tokens' : tool ? 'tool_use' : 'end_turn',
        usage: { input_tokens: 1, output_tokens: 1 },
      }),
    };
  }
  const [, name = '', method] = /^\/v1beta\/models\/([^/:]+):(\w+)$/.exec(path)!;
  if (method === 'generateContent') {
    return {
      ...{ provider: 'gemini', model: name, prompts: [joined(body.contents[0].parts)!] },
      system: joined(body.systemInstruction?.parts),
      schema: body.generationConfig?.responseSchema,
      answer: (text, cutOff) => ({
        candidates: [{ content: { role: 'model', parts: [{ text }] }, finishReason: cutOff ? 'MAX_TOKENS' : 'STOP' }],
        usageMetadata: { promptTokenCount: 1, candidatesTokenCount: 1, totalTokenCount: 2 },
      }),
    };
  }
  const isOne = method === 'embedContent';
  const prompts: string[] = (isOne ? [body] : body.requests).map((one: { content: { parts: Parts } }) =>
    joined(one.content.parts),
  );
  const embeddings = prompts.map((text) => ({ values: vectorOf(text) }));
  return {
    provider: 'gemini',
    model: name,
    prompts,
    answer: () => (isOne ? { embedding: embeddings[0] } : { embeddings }),
  };
}

const errorBody = (provider: Provider, code: number, message: string) =>
  ({
    openai: { error: { message, type: 'server_error', param: null, code: null } },
    anthropic: { type: 'error', error: { type: 'api_error', message } },
    gemini: { error: { code, message, status: 'UNAVAILABLE' } },
  })[provider];

function send(response: ServerResponse, status: number, body: object | string, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers });
  response.end(typeof body === 'string' ? body : JSON.stringify(body));
}

export async function startLlmServer() {
  const http = createServer(async (request, response) => {
    const { headers, url = '' } = request;
    try {
      const json = await textOf(request);
      const { answer, ...asked } = read(new URL(url, 'http://localhost').pathname, headers, json);
      const keyHeader = { openai: 'authorization', anthropic: 'x-api-key', gemini: 'x-goog-api-key' }[asked.provider];
      const key = (headers[keyHeader] as string | undefined)?.replace(/^Bearer /, '');
      const call = { ...asked, key, headers, body: JSON.parse(json), at: Date.now() };
      server.calls.push(call);
      const reply = await server.reply(call);
      if (typeof reply === 'string') send(response, 200, answer(reply, false));
      else if ('cutOff' in reply) send(response, 200, answer(reply.cutOff, true));
      else if ('dropped' in reply) response.destroy();
      else if ('raw' in reply) send(response, 200, reply.raw);
      else
        send(
          response,
          reply.status,
          errorBody(call.provider, reply.status, reply.message ?? 'Trouble.'),
          reply.headers,
        );
    } catch (error) {
      send(response, 400, { error: { message: String(error) } });
    }
  });
  await new Promise<void>((done) => http.listen(0, '127.0.0.1', done));
  const host = `127.0.0.1:${(http.address() as AddressInfo).port}`;
  const url = (provider: Provider) => `http://${host}${PATHS[provider]}`;

  const server = {
    host,
    url,
    calls: [] as Call[],
    prompts: () => server.calls.flatMap(({ prompts }) => prompts),
    reply: ({ prompts: [prompt = ''] }: Call): Reply | Promise<Reply> => prompt.toUpperCase(),
    /** Points every provider here, with a dummy key. */
    env: {
      OPENAI_BASE_URL: url('openai'),
      ANTHROPIC_BASE_URL: url('anthropic'),
      GOOGLE_GEMINI_BASE_URL: url('gemini'),
      OPENAI_API_KEY: KEYS.openai,
      ANTHROPIC_API_KEY: KEYS.anthropic,
      GOOGLE_API_KEY: KEYS.gemini,
    },
    close() {
      http.close();
      http.closeAllConnections();
    },
  };
  return server;
}
