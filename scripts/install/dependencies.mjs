import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, stop } from '../run.mjs';

const STAMP = join(root, 'node_modules/.skimsheet-lock');

/** Installs the locked packages, unless this very lockfile is installed already for this kind of processor. */
export function installDependencies() {
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .update(`${process.platform}-${process.arch}`)
    .digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) return;
  console.error('Installing packages…');
  const flags = ['--include=dev', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  if (!npm(['ci', ...flags]).succeeded)
    stop('The packages could not be installed. Check your connection, then try again.');
  writeFileSync(STAMP, lock);
}
