/** With this flag, the app opens no window and only tells its parent process the system's proxies. */
export const RESOLVER_FLAG = '--resolve-proxies';

export interface ResolverCalls {
  /** From an origin to what a proxy script would answer for it. */
  resolveProxy: { ask: string; reply: string };
}
