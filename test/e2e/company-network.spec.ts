import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startCompany } from '../engine/store/network/company.ts';
import { AMBIENT, Server } from '../engine/store/remote/server.ts';
import { expect, ROOT, test } from './app.ts';
import { asCsv, enter, expectRows, HEADER, orders } from './orders.ts';

const FILE = 'https://files.invalid/orders.csv';

test('the app and its command use the system’s proxy and certificate authorities', async ({ desktop }) => {
  test.skip(process.platform !== 'linux', 'Elsewhere, a process cannot be given system settings of its own.');
  const server = await new Server().start({ 'orders.csv': asCsv([HEADER, ...orders(900)]) });
  const company = await startCompany(desktop.folder, { 'files.invalid': server.origin });
  try {
    server.files.set('proxy.pac', Buffer.from(`function FindProxyForURL() { return 'PROXY ${company.proxy}'; }`));
    const useSettings = (lines: string) =>
      desktop.write('.kde/share/config/kioslaverc', `[Proxy Settings]\n${lines}\n`);
    for (const name of Object.keys(desktop.env))
      if (AMBIENT.test(name) || /^(SSL_CERT|XDG_CONFIG|KDE)/.test(name)) Reflect.deleteProperty(desktop.env, name);
    Object.assign(desktop.env, { HOME: desktop.folder, XDG_CURRENT_DESKTOP: 'KDE', KDEHOME: desktop.path('.kde') });

    // As the installed command runs, here without a display.
    const command = (...args: string[]) =>
      promisify(execFile)(createRequire(import.meta.url)('electron'), [join(ROOT, 'dist/cli.cjs'), ...args], {
        env: { ...desktop.env, ELECTRON_RUN_AS_NODE: '1', DISPLAY: undefined, FORCE_COLOR: undefined },
      });
    useSettings(`ProxyType=1\nhttpsProxy=http://${company.proxy}`);
    const { stderr } = await command('head', FILE).catch((error) => error);
    expect(stderr).toMatch(/^error: .*not trusted.* added to this computer’s trusted ones.*\n$/);
    // Skimsheet does not read this variable. It moves the system's store.
    Object.assign(desktop.env, { SSL_CERT_DIR: desktop.path('store') });
    desktop.write('store/company.pem', desktop.read('ca.pem'));
    expect((await command('export', FILE, '--filter', 'id <= 2')).stdout).toBe(asCsv([HEADER, ...orders(2)]));

    useSettings(`ProxyType=2\nProxy Config Script=${server.origin}/proxy.pac`);
    const page = await desktop.launch([FILE]);
    await expectRows(page, 900);
    await enter(page, 'id <= 3');
    await expectRows(page, 3);
    expect(server.seen.map(({ path }) => path)).toContain('proxy.pac');
    expect(new Set(company.asked)).toEqual(new Set(['files.invalid']));
  } finally {
    company.stop();
    server.stop();
  }
});
