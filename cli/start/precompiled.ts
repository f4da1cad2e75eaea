// Compiling the bundle took a fifth of a short command, and Node 20 has no compile cache. So the build leaves V8's
// bytecode for each chunk in dist/bytecode, and the CLI loads its chunks with that.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

const modules = new Map<string, { exports: unknown }>();

/** There is none for another version of V8 than the build's, such as Electron's. The source is then compiled. */
function bytecodeOf(chunk: string): Buffer | undefined {
  try {
    return readFileSync(join(dirname(chunk), '../bytecode', process.versions.v8, basename(chunk)));
  } catch {
    return undefined;
  }
}

/** As `require`, for a file in dist/chunks. */
export function requireChunk(path: string): unknown {
  const known = modules.get(path);
  if (known) return known.exports;
  const [module, folder] = [{ exports: {} }, dirname(path)];
  const require = (name: string): unknown =>
    name.startsWith('./') ? requireChunk(join(folder, name)) : createRequire(path)(name);
  const script = new Script(Module.wrap(readFileSync(path, 'utf8')), { filename: path, cachedData: bytecodeOf(path) });
  modules.set(path, module);
  script.runInThisContext().call(module.exports, module.exports, require, module, path, folder);
  return module.exports;
}
