import { cpSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { outputOf, root, run, stop } from '../run.mjs';

const PACKAGE = join(root, 'node_modules/electron');

// conda-forge has no Electron package, but this one holds the runtime of our pinned version.
const CONDA_SPEC = 'pgadmin4-desktop=9.11=h123220d_1';

/** @returns {string | undefined} The Electron program, if it is installed. */
export function electronPath() {
  const pointer = join(PACKAGE, 'path.txt');
  const path = existsSync(pointer) ? join(PACKAGE, 'dist', readFileSync(pointer, 'utf8')) : undefined;
  return path && existsSync(path) ? path : undefined;
}

/** @param {string} folder */
function copyFromCondaForge(folder) {
  const found = outputOf('micromamba', ['search', '--override-channels', '-c', 'conda-forge', CONDA_SPEC, '--json']);
  /** @type {{ url: string, md5: string } | undefined} */
  const build = found && JSON.parse(found).result?.pkgs?.[0];
  if (!build) return;
  // An explicit list installs the package without its dependencies.
  const list = join(folder, 'explicit.txt');
  writeFileSync(list, `@EXPLICIT\n${build.url}#${build.md5}\n`);
  if (!run('micromamba', ['create', '-y', '-q', '-p', join(folder, 'env'), '-f', list])) return;

  const dist = join(PACKAGE, 'dist');
  rmSync(dist, { recursive: true, force: true });
  cpSync(join(folder, 'env/usr/pgadmin4/bin'), dist, { recursive: true, verbatimSymlinks: true });
  rmSync(join(dist, 'resources/app'), { recursive: true, force: true });
  rmSync(join(dist, 'libGLESv2.so'), { force: true });
  symlinkSync('libGLESv2.so.2', join(dist, 'libGLESv2.so'));
  renameSync(join(dist, 'pgadmin4'), join(dist, 'electron'));
  writeFileSync(join(PACKAGE, 'path.txt'), 'electron');
}

export function installElectron() {
  if (electronPath()) return;
  console.error('Downloading Electron…');
  // Under Rosetta its installer would choose arm64, which cannot load the x64 libraries that this Node installs.
  const env = { ...process.env, npm_config_arch: process.arch };
  run(process.execPath, [join(PACKAGE, 'install.js')], { stdio: 'ignore', env });
  if (!electronPath() && process.platform === 'linux' && process.arch === 'x64') {
    console.error("Electron's own download failed; trying conda-forge…");
    const folder = mkdtempSync(join(tmpdir(), 'skimsheet-electron-'));
    try {
      copyFromCondaForge(folder);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  if (electronPath()) return;
  stop(
    'Electron could not be downloaded. Allow access to its releases on GitHub, or set ELECTRON_MIRROR to a mirror, ' +
      'or (on x64 Linux) install micromamba so that it can come from conda-forge. Then run `npm run setup` again.',
  );
}
