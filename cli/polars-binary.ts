// npm skips Polars' native package under Node 20, and loses all of Polars in a global install from git. So the first
// command that needs it installs it.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ProblemError } from '../engine/model/problem.ts';
import { APP_RUNTIME } from '../engine/store/app-runtime.ts';
import { DIST } from './dist.ts';

const FLAVOURS: Record<string, string[]> = { linux: ['-gnu', '-musl'], win32: ['-msvc'] };

function isInstalled(): boolean {
  return (FLAVOURS[process.platform] ?? ['']).some((flavour) => {
    try {
      const polars = createRequire(import.meta.url).resolve('nodejs-polars');
      return createRequire(polars).resolve(`nodejs-polars-${process.platform}-${process.arch}${flavour}`);
    } catch {
      return false;
    }
  });
}

export function providePolars(): void {
  if (APP_RUNTIME || isInstalled()) return;
  const script = join(DIST, '../scripts/install/finish.mjs');
  // Standard output is for data alone.
  if (spawnSync(process.execPath, [script], { stdio: ['ignore', 2, 2] }).status === 0) return;
  throw new ProblemError({ kind: 'unfinished-install', script });
}
