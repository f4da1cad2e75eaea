// Keeps every test's spools and indexes out of the user's own cache, and its approvals and answers out of the user's data.
import { mkdirSync } from 'node:fs';
import { afterAll, beforeAll } from 'vitest';
import { removeTemporary, temporaryPath } from './temporary.ts';

const [cache, data] = [temporaryPath('cache'), temporaryPath('data')];
Object.assign(process.env, { SKIMSHEET_CACHE: cache, XDG_CONFIG_HOME: data, APPDATA: data, SKIMSHEET_ANSWERS: data });
// On macOS, only the home folder says where an app's data lies.
if (process.platform === 'darwin') process.env.HOME = data;
// No hook runs for a file whose tests are all skipped, so folders that were made any earlier would be left behind.
beforeAll(() => [cache, data].forEach((folder) => mkdirSync(folder, { recursive: true, mode: 0o700 })));
afterAll(() => [cache, data].forEach(removeTemporary));
