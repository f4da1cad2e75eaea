// `npm run pack`: the unpacked app for this system, in release/. It uses the installed runtime, so it needs no network.
import { join } from 'node:path';
import { root, run } from './run.mjs';

const builder = join(root, 'node_modules/electron-builder/cli.js');
const runtime = join(root, 'node_modules/electron/dist');
process.exitCode = run(process.execPath, [builder, '--dir', `-c.electronDist=${runtime}`, ...process.argv.slice(2)])
  ? 0
  : 1;
