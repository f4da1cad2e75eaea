// The servers that the tests run against.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { outputOf, root, run } from '../run.mjs';

/**
 * @param {string} name The package in conda-forge.
 * @param {string} version
 * @param {string} program
 * @param {string[]} folders Where else to look, after the `PATH`.
 * @param {string[]} beside Further packages to install with it.
 * @returns {string | undefined} The program's path, from conda-forge or else this machine. Undefined if neither has it.
 */
function provide(name, version, program, folders = [], beside = []) {
  const folder = join(root, `node_modules/.cache/${name}-${version}`);
  const own = join(folder, 'bin', program);
  if (!existsSync(own) && outputOf('micromamba', ['--version'])) {
    rmSync(folder, { recursive: true, force: true });
    const from = ['--override-channels', '-c', 'conda-forge', `${name}=${version}`, ...beside];
    if (!run('micromamba', ['create', '-y', '-q', '-p', folder, ...from]))
      throw new Error(`${name} ${version} could not be installed from conda-forge.`);
  }
  const others = [...(process.env.PATH ?? '').split(delimiter), ...folders].map((each) => join(each, program));
  return [own, ...others].find((path) => existsSync(path));
}

export const provideSeaweed = () => provide('seaweedfs', '4.18', 'weed');

const DEBIAN = '/usr/lib/postgresql';

export function providePostgres() {
  const installed = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
  return provide('postgresql', '18', 'postgres', installed);
}

/** The `dask` command, beside a Python that has all that a cluster's script needs. */
export const provideDask = () =>
  provide('distributed', '2026.8.0', 'dask', [], ['python=3.11', 'polars=1.44.2', 'pandas=3.0', 'pyarrow=25']);
