// A company's network on loopback: a certificate authority of its own, and a proxy that intercepts TLS.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { TLSSocket } from 'node:tls';

/** Makes an authority in `folder`, and has it sign one certificate for all of `hosts`. */
export function certify(folder: string, hosts: string[]) {
  const openssl = (line: string) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' });
  writeFileSync(
    join(folder, 'openssl.cnf'),
    `[req]\ndistinguished_name = req\n[ca]\nbasicConstraints = critical, CA:true
[server]\nsubjectAltName = ${hosts.map((host) => `DNS:${host}`)}`,
  );
  for (const name of ['ca', 'server']) openssl(`ecparam -genkey -name prime256v1 -out ${name}.key`);
  openssl('req -config openssl.cnf -x509 -sha256 -extensions ca -key ca.key -subj /CN=Company -out ca.pem');
  openssl('req -config openssl.cnf -new -key server.key -subj /CN=Server -out server.csr');
  const signing = '-sha256 -CA ca.pem -CAkey ca.key -set_serial 1 -extfile openssl.cnf -extensions server';
  openssl(`x509 -req -in server.csr ${signing} -out server.pem`);
  const read = (name: string) => readFileSync(join(folder, name));
  return { authority: join(folder, 'ca.pem'), key: read('server.key'), cert: read('server.pem') };
}

/** `sites` maps a host's name to the loopback origin that stands in for it. The proxy refuses any other host. */
export async function startCompany(folder: string, sites: Record<string, string>, certified = Object.keys(sites)) {
  const { authority, key, cert } = certify(folder, certified);
  const tunnels = new Set<Socket>();
  function portFor(url: string, password: string | undefined): number | { refusal: number } {
    const { hostname } = new URL(url);
    company.asked.push(hostname);
    if (company.password && password !== `Basic ${btoa(company.password)}`) return { refusal: 407 };
    return sites[hostname] ? Number(new URL(sites[hostname]).port) : { refusal: 403 };
  }
  const proxy = createServer((asked, answer) => {
    const { url = '', method, headers } = asked;
    const port = portFor(url, headers['proxy-authorization']);
    if (typeof port !== 'number') return answer.writeHead(port.refusal).end();
    const passed = request({ host: '127.0.0.1', port, path: url, method, headers }, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode!, reply.rawHeaders)),
    );
    pipeline(asked, passed, () => {});
  });
  proxy.on('connect', ({ url, headers }, socket: Socket) => {
    tunnels.add(socket.on('error', () => {}));
    const port = portFor(`https://${url}`, headers['proxy-authorization']);
    if (typeof port !== 'number') return socket.end(`HTTP/1.1 ${port.refusal} No\r\n\r\n`);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const opened = new TLSSocket(socket, { isServer: true, key, cert });
    pipeline(opened, connect(port, '127.0.0.1'), opened, () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const company = {
    authority,
    proxy: `127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    /** The host of each request or tunnel. */
    asked: [] as string[],
    /** As `user:password`. */
    password: '',
    stop() {
      proxy.close().closeAllConnections();
      for (const socket of tunnels) socket.destroy();
    },
  };
  return company;
}
