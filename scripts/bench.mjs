// `npm run bench`: sets up what is missing, then runs test/bench/, which docs/performance.md describes.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { root } from './run.mjs';
import './setup.mjs';

await runnerImport(join(root, 'test/bench/main.ts'));
