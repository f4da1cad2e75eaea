// A real S3 server on loopback, which checks each signature.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AwsClient } from 'aws4fetch';
import { vi } from 'vitest';

export const KEYS = { accessKeyId: 'dummy-id', secretAccessKey: 'dummy-secret' };

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function startSeaweed(program: string, bucket: string) {
  const folder = mkdtempSync(join(tmpdir(), 'skimsheet-s3-'));
  const credentials = [{ accessKey: KEYS.accessKeyId, secretKey: KEYS.secretAccessKey }];
  const identities = [{ name: 'test', credentials, actions: ['Admin', 'Read', 'Write', 'List'] }];
  writeFileSync(join(folder, 's3.json'), JSON.stringify({ identities }));
  const names = ['s3', 'master', 'volume', 'filer'].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);
  const ports = await freePorts(names.length);
  const flags = [
    ...['-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false', '-master.peers=none', '-s3.port.iceberg=0'],
    ...['-dir=.', '-s3', '-s3.config=s3.json', '-volume.max=30', '-master.volumeSizeLimitMB=100'],
    ...['-volume.minFreeSpace=0', '-filer.localSocket=filer.sock', '-s3.localSocket=s3.sock'],
    ...names.map((name, at) => `-${name}=${ports[at]}`),
  ];
  const child = spawn(program, ['server', ...flags], {
    cwd: folder,
    env: { HOME: folder, TMPDIR: folder },
    stdio: 'ignore',
  });
  const origin = `http://127.0.0.1:${ports[0]}`;
  const client = new AwsClient({ ...KEYS, service: 's3', region: 'us-east-1', retries: 0 });
  const ask = (path: string, init?: RequestInit) => client.fetch(`${origin}/${bucket}${path}`, init);

  async function stop() {
    child.kill('SIGKILL');
    await once(child, 'close');
    rmSync(folder, { recursive: true, force: true });
  }
  async function takesWrites() {
    await ask('', { method: 'PUT' });
    return (await ask('/ready', { method: 'PUT', body: 'x'.repeat(5000) })).ok;
  }
  await vi
    .waitUntil(() => takesWrites().catch(() => false), { timeout: 90_000, interval: 250 })
    .catch((error) => stop().then(() => Promise.reject(error)));
  return { origin, ask, stop };
}
