// Which proxy a request goes through: the one that the environment names, or else the system's.
import type { Url } from 'node:url';
import { ProblemError } from '../../model/problem.ts';
import { APP_RUNTIME } from '../app-runtime.ts';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
/** A laptop changes networks while the app runs. */
const REMEMBER_MS = 30_000;
const SCHEMES: Record<string, string> = { PROXY: 'http', HTTPS: 'https' };

/** On Linux only a desktop has such settings. */
const hasSettings = (): boolean =>
  !!APP_RUNTIME && (process.platform !== 'linux' || !!(process.env.XDG_CURRENT_DESKTOP || process.env.DESKTOP_SESSION));

/** `resolve` answers in the notation of a proxy script. A child process replaces `resolve` with a call to its parent. */
export const systemProxy = {
  resolve: async (origin: string): Promise<string> =>
    hasSettings() ? (await import('./system-proxy.ts')).askChromium(origin) : 'DIRECT',
};

const answers = new Map<string, Promise<string>>();

function systemAnswer(origin: string): Promise<string> {
  if (!answers.has(origin)) setTimeout(() => answers.delete(origin), REMEMBER_MS).unref();
  const answer = answers.get(origin) ?? systemProxy.resolve(origin);
  answers.set(origin, answer);
  return answer;
}

const unusable = ({ host }: URL, reason: string) =>
  new ProblemError({ kind: 'remote-unreachable', site: host, reason });

/** The first of a script's choices that can be used. Empty means no proxy. */
function chosenIn(answer: string, url: URL): string {
  for (const choice of answer.split(';')) {
    const [kind = '', host] = choice.trim().split(' ');
    if (kind === 'DIRECT') return '';
    if (SCHEMES[kind]) return `${SCHEMES[kind]}://${host}`;
  }
  throw unusable(url, 'the system’s proxy is not an HTTP proxy; name one in HTTPS_PROXY, or list the site in NO_PROXY');
}

/** The library gives no proxy both where none is set and where `no_proxy` lists the site. A stand-in tells which. */
function isExempt(named: () => string): boolean {
  const { env } = process;
  process.env = { ...env, all_proxy: 'stand-in' };
  try {
    return !named();
  } finally {
    process.env = env;
  }
}

export async function proxyFor(url: URL): Promise<URL | undefined> {
  if (LOOPBACK.test(url.hostname)) return undefined;
  const { getProxyForUrl } = await import('proxy-from-env');
  // Given text, it would call `url.parse`, for which Electron's Node prints a warning.
  const named = () => getProxyForUrl({ protocol: url.protocol, host: url.host, port: url.port } as Url);
  if (isExempt(named)) return undefined;
  const proxy = named() || chosenIn(await systemAnswer(url.origin), url);
  if (proxy && !URL.canParse(proxy)) throw unusable(url, 'the proxy’s address is malformed');
  return proxy ? new URL(proxy) : undefined;
}
