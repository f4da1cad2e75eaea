// `npm run dist`: the unpacked app and this system's installer, in release/. On Linux it needs no network.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeb } from './deb.mjs';
import { writeFileTypes } from './file-types.mjs';
import { root, run, stop } from './run.mjs';

const { values } = parseArgs({
  options: { unpacked: { type: 'boolean', default: false }, output: { type: 'string', default: 'release' } },
});
const output = resolve(root, values.output);
const onLinux = process.platform === 'linux';

await writeFileTypes();
const built = run(process.execPath, [
  join(root, 'node_modules/electron-builder/cli.js'),
  ...(values.unpacked || onLinux ? ['--dir'] : []),
  `-c.electronDist=${join(root, 'node_modules/electron/dist')}`,
  `-c.directories.output=${output}`,
]);
if (!built) stop('The app could not be packed.');
if (onLinux && !values.unpacked) console.error(`Made ${buildDeb(output)}`);
