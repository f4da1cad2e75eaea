// The native packages. npm skips Polars' under Node 20, and a lockfile may lack the ones for other systems.
import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, root, stop } from '../run.mjs';

const POLARS = 'nodejs-polars';
const FLAGS = [
  '--global=false',
  '--omit=optional',
  '--install-strategy=shallow',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
  '--json',
];

/** How Polars and libsql end the name of a system's package. */
function system() {
  const name = `${process.platform}-${process.arch}`;
  if (process.platform === 'win32') return `${name}-msvc`;
  if (process.platform !== 'linux') return name;
  const { header } = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
  return `${name}-${header.glibcVersionRuntime ? 'gnu' : 'musl'}`;
}

/**
 * @param {string} build
 * @param {string} report What `npm install --json` printed.
 */
function whyNot(build, report) {
  if (/"code": "(E404|ETARGET)"/.test(report))
    return `Your npm registry answered, but it has no ${build}. If it is a company's mirror, ask for that package to be added.`;
  if (/"code": "E40[137]"/.test(report))
    return `Your npm registry or proxy refused to give ${build}. Check your sign-in, then try again.`;
  return `${build} could not be installed. Check your connection, then try again.`;
}

/**
 * Installs one package, with what it needs inside it. npm works in a folder of its own, and leaves our tree and lockfile alone.
 * @param {string} name
 * @param {string} version
 * @param {string} modules
 */
function installInto(name, version, modules) {
  const target = join(modules, name);
  try {
    mkdirSync(modules, { recursive: true });
    accessSync(modules, constants.W_OK);
  } catch {
    stop(`${name} is missing, and ${modules} cannot be written to.`);
  }
  console.error(`Installing ${name}…`);
  const folder = mkdtempSync(join(tmpdir(), 'skimsheet-polars-'));
  writeFileSync(join(folder, 'package.json'), '{}');
  const { succeeded, output } = npm(['install', `${name}@${version}`, '--prefix', folder, ...FLAGS], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    if (succeeded) {
      cpSync(join(folder, 'node_modules', name), `${target}.draft`, { recursive: true });
      renameSync(`${target}.draft`, target);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  if (!succeeded) stop(whyNot(`${name} ${version}`, output));
}

/** @param {string} folder */
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/**
 * @param {string} library
 * @param {string} native Its package for this system.
 * @returns {boolean} False if there is no such package.
 */
function installNative(library, native) {
  // npm may have put it in this package or above it. A global install from git loses it.
  const places = createRequire(import.meta.url).resolve.paths(library) ?? [];
  const modules = places.find((place) => existsSync(join(place, library))) ?? join(root, 'node_modules');
  const { dependencies, optionalDependencies } = manifestOf(root);
  if (!existsSync(join(modules, library)))
    installInto(library, { ...dependencies, ...optionalDependencies }[library], modules);

  if (existsSync(join(modules, native, 'package.json'))) return true;
  /** @type {string | undefined} */
  const version = manifestOf(join(modules, library)).optionalDependencies[native];
  if (version) installInto(native, version, modules);
  return version !== undefined;
}

export function installNatives() {
  if (!installNative(POLARS, `${POLARS}-${system()}`))
    stop(`Polars has no build for ${process.platform} on ${process.arch}.`);
  // Linux needs no Koffi. package.json lists it as optional, because its install script fails in a global install from git.
  if (process.platform !== 'linux') installNative('koffi', `@koromix/koffi-${process.platform}-${process.arch}`);
  // Without it, only SQLite files are refused.
  installNative('libsql', `@libsql/${system()}`);
}
