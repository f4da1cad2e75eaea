import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { requireChunk } from './precompiled.ts';

// V8 refuses bytecode that was made under other flags, Node's own too. The heap keeps the size that it was started with.
setFlagsFromString('--min-semi-space-size=0 --max-semi-space-size=0');
requireChunk(fileURLToPath(new URL('chunks/cli-tasks.cjs', import.meta.url)));
