// A zip's table is inflated into the cache, and then read like any file of its format.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Work } from '../../model/channel.ts';
import { ProblemError } from '../../model/problem.ts';
import { cached, cacheError } from '../../store/cache.ts';
import { inheritLeases } from '../../store/leases.ts';
import { withBytes } from '../../store/with-bytes.ts';
import type { ZipEntry } from '../../store/zip.ts';
import { chosenSheet, firstShown } from '../book.ts';
import { optionsFor } from '../options.ts';
import { paced } from '../pace.ts';
import type { Origin, Preparing, Table } from '../table.ts';
import { zipSheets, type Contents } from './sheets.ts';

const COPY = 'unzipped';

async function* reported(entry: ZipEntry, work: Work<Preparing>): AsyncGenerator<Buffer> {
  const report = paced(work);
  let size = 0;
  for await (const chunk of entry.chunks(2 ** 18)) {
    size += chunk.length;
    report(() => ({ phase: 'reading', fraction: size / entry.size / 2 }));
    yield chunk;
  }
}

export async function prepareZipped(origin: Origin, contents: Contents, work: Work<Preparing>): Promise<Table> {
  const { folder, entry, inner, notices } = await withBytes(origin.path, origin.name, async (bytes) => {
    const sheets = await zipSheets(bytes, contents);
    const { sheet, notices } = chosenSheet(sheets, firstShown(sheets), origin);
    const inflate = (into: string) =>
      writeFile(join(into, COPY), reported(sheet.entry, work), { mode: 0o600 }).catch((error: unknown) =>
        Promise.reject(cacheError(error)),
      );
    const { folder } = await cached(origin, [COPY, sheets.findIndex(({ entry }) => entry === sheet.entry)], inflate);
    return { ...sheet, folder, notices };
  });
  const [path, { name }] = [join(folder, COPY), entry];
  const format = await withBytes(path, name, (bytes) => contents.detect(bytes, origin.options));
  if (format.isDatabase) {
    const what = 'is a database inside a zip';
    throw new ProblemError({ kind: 'unsupported-file', file: name, what, advice: 'unpack it first' });
  }
  const table = await format.withPolars.prepare(
    { ...origin, path, name, sheet: inner, options: optionsFor(format, origin.options) },
    { signal: work.signal, report: (progress) => work.report({ ...progress, fraction: (1 + progress.fraction) / 2 }) },
  );
  inheritLeases(origin, { path });
  return { ...table, format: 'zip', notices: [...notices, ...table.notices], spools: [folder, ...table.spools] };
}
