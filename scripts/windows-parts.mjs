// What the Windows package holds beyond the app: the `skimsheet` command with its Node, and Microsoft's C runtime.
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import tls from 'node:tls';
import { root, run } from './run.mjs';

/** MinGW-w64's compiler has this name on Windows and on Linux. */
export const COMPILER = 'x86_64-w64-mingw32-gcc';

const RUNTIME = 'vcruntime140.dll';

/** @param {string} resources */
function buildCommand(resources) {
  mkdirSync(join(resources, 'bin'), { recursive: true });
  const [source, program] = [join(root, 'packaging/windows/skimsheet.c'), join(resources, 'bin/skimsheet.exe')];
  if (!run(COMPILER, ['-Os', '-s', '-static', '-Wall', source, '-o', program]))
    throw new Error(`skimsheet.exe could not be compiled. Install MinGW-w64, so that ${COMPILER} is on the PATH.`);
}

/**
 * @param {string} resources
 * @param {string} node
 */
function copyNode(resources, node) {
  mkdirSync(join(resources, 'node'), { recursive: true });
  copyFileSync(node, join(resources, 'node/node.exe'));
  const licence = join(dirname(node), 'LICENSE');
  if (existsSync(licence)) copyFileSync(licence, join(resources, 'node/LICENSE'));
}

/**
 * Windows looks for an addon's libraries beside the addon, and not beside the program that loads it.
 * @param {string} resources
 * @param {string} runtime
 */
function copyRuntime(resources, runtime) {
  if (!existsSync(runtime))
    throw new Error(
      `${runtime} is missing. Install the Microsoft Visual C++ Redistributable, which the package needs.`,
    );
  const modules = join(resources, 'app.asar.unpacked/node_modules');
  for (const file of readdirSync(modules, { recursive: true, encoding: 'utf8' })) {
    if (file.endsWith('.node')) copyFileSync(runtime, join(modules, dirname(file), RUNTIME));
  }
}

/**
 * @param {string} resources The packed app's folder of that name.
 * @param {{ node?: string, runtime?: string }} [from] By default, those of the Windows machine that builds.
 */
export function addWindowsParts(resources, from = {}) {
  const { node = process.execPath, runtime = join(process.env.SystemRoot ?? '', 'System32', RUNTIME) } = from;
  if (node === process.execPath && !('getCACertificates' in tls))
    throw new Error(
      'Build with Node 22.15 or later. The package takes this Node, which must read the system’s certificates.',
    );
  buildCommand(resources);
  copyNode(resources, node);
  copyRuntime(resources, runtime);
}
