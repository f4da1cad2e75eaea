// Keeps every test's spools and indexes out of the user's own cache, and its approvals and answers out of the user's data.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'skimsheet-cache-'));
process.env.SKIMSHEET_CACHE = folder;
const data = mkdtempSync(join(tmpdir(), 'skimsheet-data-'));
Object.assign(process.env, { XDG_CONFIG_HOME: data, APPDATA: data, SKIMSHEET_ANSWERS: data });
afterAll(() => [folder, data].forEach((each) => rmSync(each, { recursive: true, force: true })));
