// dist/bytecode: V8's bytecode for each chunk, with which cli/start/precompiled.ts loads it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** @param {string} dist */
export function writeBytecode(dist) {
  const folder = join(dist, 'bytecode', process.versions.v8);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(join(dist, 'chunks'))) {
    // Every function is compiled, not only the top level. The flag is set back first, since bytecode records the flags.
    setFlagsFromString('--no-lazy');
    const script = new Script(Module.wrap(readFileSync(join(dist, 'chunks', name), 'utf8')), {
      filename: `chunks/${name}`,
    });
    setFlagsFromString('--lazy');
    writeFileSync(join(folder, name), script.createCachedData());
  }
}
