// URLs read and written in this process, with none of the user's own credentials in reach.
import { createHash } from 'node:crypto';
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest';
import { runExport } from '../../../../engine/export/export.ts';
import type { ExportOptions } from '../../../../engine/model/export-options.ts';
import { describe, problemOf } from '../../../../engine/model/problem.ts';
import type { StorageOptions } from '../../../../engine/store/remote/address.ts';
import { objectAt } from '../../../../engine/store/remote/object.ts';
import { seal } from '../../../../engine/store/remote/seal.ts';
import { upload } from '../../../../engine/store/remote/upload.ts';
import { queryOf } from '../../export/exporting.ts';
import { read } from '../../formats/reading.ts';
import { scratch } from '../../../scratch.ts';
import { AMBIENT, Server } from './server.ts';
import { idle } from '../../../idle.ts';

export function setEnvironment(variables: Record<string, string | undefined>) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
}

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (AMBIENT.test(name)) vi.stubEnv(name, undefined);
  const { folder, path } = scratch();
  setEnvironment({ HOME: folder, USERPROFILE: folder, SKIMSHEET_CACHE: path('cache') });
});
afterEach(() => void vi.unstubAllEnvs());

export async function serving(files: Record<string, string | Buffer> = {}) {
  const server = await new Server().start(files);
  onTestFinished(() => server.stop());
  return server;
}

export const at = (url: string, options: StorageOptions = {}) => seal(url, { retry_init_backoff_ms: '1', ...options });

export const rowsAt = async (url: string, options?: StorageOptions) => (await read(at(url, options))).rows;

/** The message that the user would see. */
export const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => 'no failure',
    (error: unknown) => describe(problemOf(error)),
  );

export async function exportTo(url: string, csv: string, { overwrite = false, ...options }: Exporting = {}) {
  const from = await queryOf(scratch().write('in.csv', csv));
  return runExport({ from, target: { path: at(url), overwrite }, options }, idle);
}
type Exporting = ExportOptions & { overwrite?: boolean };

export const digestOf = (bytes: Buffer | undefined) => bytes && createHash('sha256').update(bytes).digest('hex');

/** Enough bytes for three parts of an upload. A part is no multiple of the text's length, so swapped parts would show. */
export const threeParts = () => Buffer.alloc(17 << 20, 'twenty-three characters');

/** `meanwhile` runs once the upload has begun, before its last part. */
export async function uploadTo(url: string, bytes: Buffer, meanwhile: () => unknown = () => {}) {
  async function* chunks() {
    yield bytes.subarray(0, -1);
    await meanwhile();
    yield bytes.subarray(-1);
  }
  return upload(await objectAt(at(url)), chunks(), false);
}

/** Rows that no compression shrinks much. */
export const noisyRows = (count: number) =>
  Array.from({ length: count }, (_, id) => [id, `x${createHash('sha512').update(String(id)).digest('base64url')}`]);

export const csvOf = (rows: unknown[][]) => `id,text\n${rows.map((row) => `${row.join(',')}\n`).join('')}`;
