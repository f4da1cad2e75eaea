import { afterEach, expect, test, vi } from 'vitest';

const shellEnv = vi.hoisted(() => vi.fn());
vi.mock('shell-env', () => ({ shellEnv }));

afterEach(() => vi.unstubAllGlobals());

/** The variables of an app that was started with `env`. */
async function startedWith(platform: string, env: Record<string, string>) {
  vi.resetModules();
  const { loginEnvironment } = await import('../../main/login-environment.ts');
  vi.stubGlobal('process', Object.create(process, { platform: { value: platform }, env: { value: env } }));
  await loginEnvironment();
  vi.unstubAllGlobals();
  return env;
}

const PROFILE = { PATH: '/opt/homebrew/bin:/usr/bin', AWS_PROFILE: 'work', LANG: 'de_DE' };

test('from Finder, the shell gives its path and the variables that the app lacks', async () => {
  shellEnv.mockResolvedValue({ ...PROFILE, PWD: '/', NODE_OPTIONS: '--inspect', ELECTRON_RUN_AS_NODE: '1' });
  expect(await startedWith('darwin', { PATH: '/usr/bin', LANG: 'C' })).toEqual({ ...PROFILE, LANG: 'C' });
});

test('from a terminal, on another system, or with a broken shell, nothing changes', async () => {
  shellEnv.mockResolvedValue(PROFILE);
  expect(await startedWith('darwin', { TERM: 'xterm' })).toEqual({ TERM: 'xterm' });
  expect(await startedWith('linux', {})).toEqual({});
  shellEnv.mockRejectedValue(new Error('no shell'));
  expect(await startedWith('darwin', {})).toEqual({});
});
