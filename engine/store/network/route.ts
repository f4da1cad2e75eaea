import * as http from 'node:http';
import type { SecureContext } from 'node:tls';
import { proxyFor } from './proxy.ts';
import { trustedAuthorities } from './sockets.ts';

export interface Route {
  /** Goes through the proxy and trusts the system's certificate authorities. It suits any client of `node:http(s)`. */
  agent: http.Agent;
  proxy?: URL;
}

const routes = new Map<string, Route & { secureContext?: SecureContext }>();

async function newAgent(isSecure: boolean, proxy?: URL, secureContext?: SecureContext): Promise<http.Agent> {
  // As in Node's global agents.
  const options = { keepAlive: true, timeout: 5000, secureContext };
  if (!proxy) return new (isSecure ? await import('node:https') : http).Agent(options);
  const toProxy = { keepAlive: true, secureContext };
  if (!isSecure) return new (await import('http-proxy-agent')).HttpProxyAgent(proxy, toProxy);
  const agent = new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, toProxy);
  // The constructor's options are for the connection to the proxy, and these for the one through it.
  Object.assign(agent.options, { secureContext });
  return agent;
}

/** The way to a URL's server. `direct` is for a service on this machine's own network, which no proxy can reach. */
export async function routeTo(url: URL, direct = false): Promise<Route> {
  const [isSecure, proxy] = [url.protocol === 'https:', direct ? undefined : await proxyFor(url)];
  const secureContext = isSecure || proxy?.protocol === 'https:' ? await trustedAuthorities() : undefined;
  const key = `${url.protocol} ${proxy?.href}`;
  const known = routes.get(key);
  if (known && known.secureContext === secureContext) return known;
  const route = { agent: await newAgent(isSecure, proxy, secureContext), proxy, secureContext };
  routes.set(key, route);
  return route;
}
