// A Vite plugin that turns an imported `.as` file of AssemblyScript into the bytes of its WebAssembly module.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

const OPTIONS = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], importMemory: true, noAssert: true };

/** @param {string} source */
async function compile(source) {
  const { compileString } = await import('assemblyscript/asc');
  const { binary, stderr } = await compileString(source, OPTIONS);
  if (!binary) throw new Error(stderr.toString());
  return binary;
}

/**
 * The compiler takes longer than the rest of the build, so its output is kept until its input changes.
 * @param {string} source
 */
async function compiled(source) {
  const compiler = readFileSync(join(root, 'node_modules/assemblyscript/package.json'), 'utf8');
  const key = createHash('sha256').update(compiler).update(JSON.stringify(OPTIONS)).update(source).digest('hex');
  const folder = join(root, 'node_modules/.cache/assembly');
  const path = join(folder, `${key}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await compile(source));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** @returns {import('vite').Plugin} */
export const assembly = () => ({
  name: 'assembly',
  async load(id) {
    if (!id.endsWith('.as')) return null;
    const bytes = await compiled(readFileSync(id, 'utf8'));
    return { code: `export default Buffer.from('${bytes.toString('base64')}', 'base64');`, moduleType: 'js' };
  },
});
