// Keeps every test's spools and indexes out of the user's own cache.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'skimsheet-cache-'));
process.env.SKIMSHEET_CACHE = folder;
afterAll(() => rmSync(folder, { recursive: true, force: true }));
