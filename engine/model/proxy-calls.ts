/** With this flag, the app opens no window and only tells its parent process the system's proxies. */
export const RESOLVER_FLAG = '--resolve-proxies';

export interface ResolverCalls {
  /** Gives, for an origin, what a proxy auto-config script would answer. */
  resolveProxy: { ask: string; reply: string };
}
