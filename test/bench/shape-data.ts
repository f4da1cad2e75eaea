// Files of awkward shapes. Each is made once, beside the benchmark's other data.
import { createReadStream, createWriteStream, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { makeOnce } from './data.ts';
import type { Bench } from './main.ts';

const FILE_ROWS = 20;
const BLANK_FROM_END = 2 ** 18;

const made = async ({ data }: Bench, name: string, write: (draft: string) => unknown) =>
  makeOnce(join(dirname(await data.small()), name), write);

const file = (bench: Bench, name: string, pieces: () => Iterable<string> | AsyncIterable<Buffer>) =>
  made(bench, name, (draft) => pipeline(Readable.from(pieces()), createWriteStream(draft)));

/** A copy of a CSV, with one blank line near its end. */
export function withBlankLine(bench: Bench, clean: string): Promise<string> {
  const { size } = statSync(clean);
  return file(bench, `blank-line-${size}.csv`, async function* () {
    const start = Math.max(size - BLANK_FROM_END, Math.ceil(size / 2));
    yield* createReadStream(clean, { end: start - 1 });
    const rest = Buffer.concat(await createReadStream(clean, { start }).toArray());
    yield Buffer.from(rest.toString().replace('\n', '\n\n'));
  });
}

export const smallFiles = (bench: Bench, count: number): Promise<string> =>
  made(bench, `files-${count}`, async (folder) => {
    const [header, ...lines] = readFileSync(await bench.data.small(), 'utf8')
      .trim()
      .split('\n');
    mkdirSync(folder);
    for (let nth = 0; nth < count; nth++) {
      const first = (nth * FILE_ROWS) % lines.length;
      const text = [header, ...lines.slice(first, first + FILE_ROWS), ''].join('\n');
      writeFileSync(join(folder, `${String(nth).padStart(6, '0')}.csv`), text);
    }
  });

/** Each row has a cell of 1.3 MB. */
export const longCells = (bench: Bench, rows: number): Promise<string> =>
  file(bench, `long-cells-${rows}.csv`, function* () {
    yield 'id,kind,body\n';
    for (let id = 1; id <= rows; id++)
      yield `${id},${id % 2 ? 'odd' : 'even'},"${`Report ${1000 + id}, in the words of staff. `.repeat(36_000)}"\n`;
  });

/** No two rows have the same `rank`. */
export const nestedRow = (id: number) => ({
  id,
  rank: Math.imul(id, 0x9e3779b1) >>> 0,
  user: { name: `u${id % 99_991}`, home: { zip: id % 9973 } },
  tags: ['new', 'paid', 'sent'].slice(0, id % 4),
  items: Array.from({ length: id % 3 }, (_, at) => ({ sku: `s${id % 777}`, qty: at + 1 })),
});

export const nestedLines = (bench: Bench, rows: number): Promise<string> =>
  file(bench, `nested-${rows}.ndjson`, function* () {
    for (let first = 0; first < rows; first += 1000) {
      const length = Math.min(1000, rows - first);
      yield Array.from({ length }, (_, at) => `${JSON.stringify(nestedRow(first + at))}\n`).join('');
    }
  });

/** The array of rows and the row itself are two of the levels. */
export const deepRow = (id: number, levels: number): string =>
  `{"id":${id},"tree":${'{"a":'.repeat(levels - 2)}${id}${'}'.repeat(levels - 2)}}`;

export const deepJson = (bench: Bench, rows: number, levels: number): Promise<string> =>
  file(bench, `deep-${levels}-${rows}.json`, () => [
    `[${Array.from({ length: rows }, (_, id) => deepRow(id, levels)).join()}]`,
  ]);
