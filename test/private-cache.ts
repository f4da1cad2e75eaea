// Keeps every test's spools and indexes out of the user's own cache, and its approvals and answers out of the user's data.
import { afterAll } from 'vitest';
import { makeTemporary, removeTemporary } from './temporary.ts';

const [cache, data] = [makeTemporary('cache'), makeTemporary('data')];
Object.assign(process.env, { SKIMSHEET_CACHE: cache, XDG_CONFIG_HOME: data, APPDATA: data, SKIMSHEET_ANSWERS: data });
// On macOS, only the home folder says where an app's data lies.
if (process.platform === 'darwin') process.env.HOME = data;
afterAll(() => [cache, data].forEach(removeTemporary));
