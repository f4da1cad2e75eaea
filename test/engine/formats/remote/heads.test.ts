import { gzipSync } from 'node:zlib';
import pl from 'nodejs-polars';
import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { readHead } from '../../../../engine/formats/open.ts';
import { countByFooters } from '../../../../engine/formats/remote/count.ts';
import { prepareRemoteStart } from '../../../../engine/formats/remote/prepare.ts';
import { scratch } from '../../../scratch.ts';
import { partsOf, shared, sheetXml, STRINGS, stringsXml, workbook, zip } from '../xlsx/workbook.ts';
import { at, csvOf, failureOf, noisyRows, rowsAt, serving } from '../../store/remote/reaching.ts';
import { idle } from '../../../idle.ts';

const ROWS = noisyRows(60_000);
const FIRST = ROWS.slice(0, 20).map((row) => row.map(String));
const TEXTS = ROWS.map(([, text]) => String(text));
const CSV = Buffer.from(csvOf(ROWS));
const FILES = {
  'big.csv': CSV,
  'big.csv.gz': gzipSync(CSV, { level: 1 }),
  'big.xlsx': workbook([['id', 'text'], ...ROWS.map(([id]) => [id, shared(Number(id))])], {
    [STRINGS]: stringsXml(TEXTS),
  }),
  'big.parquet': pl.DataFrame([pl.Series('id', [...ROWS.keys()], pl.Int32), pl.Series('text', TEXTS)]).writeParquet(),
};

const sourceAt = (url: string) => ({ files: [at(url)], options: {} });

/** As `skimsheet head` gets it. */
async function headAt(url: string) {
  const head = await readHead(sourceAt(url), 20);
  return head?.rows ?? collectCells((await prepareRemoteStart(sourceAt(url), 20, idle.signal))!.frame);
}

test.each([
  ['big.csv', 0.1],
  ['big.csv.gz', 0.1],
  ['big.xlsx', 0.15],
  // A page is the least that can be unpacked, and Polars writes them a megabyte long.
  ['big.parquet', 0.4],
] as const)('the head of %s fetches only ranges, and under %d of the file', async (name, share) => {
  const server = await serving(FILES);
  expect(await headAt(`${server.origin}/${name}`)).toEqual(FIRST);
  expect(server.seen.filter(({ headers }) => !/^bytes=\d+-\d+$/.test(headers.range ?? ''))).toEqual([]);
  expect(server.sent).toBeLessThan(share * FILES[name].length);
});

test('the head of a second sheet passes over the first', async () => {
  const book = zip(partsOf([sheetXml(ROWS), sheetXml([['n'], [7]])]));
  const server = await serving({ 'two.xlsx': book });
  expect((await readHead({ ...sourceAt(`${server.origin}/two.xlsx`), sheet: 'S2' }, 20))?.rows).toEqual([['7']]);
  expect(server.sent).toBeLessThan(book.length / 10);
});

test('Parquet is counted by its footer', async () => {
  const server = await serving(FILES);
  expect(await countByFooters(sourceAt(`${server.origin}/big.parquet`), idle.signal)).toBe(ROWS.length);
  expect(server.sent).toBeLessThan(200_000);
});

test.each(Object.keys(FILES).flatMap((name) => [true, false].map((length) => [name, length] as const)))(
  'a server that ignores ranges gives the same head of %s (with its length: %s)',
  async (name, length) => {
    const server = await serving(FILES);
    const file = server.files.get(name)!;
    server.handler = (_seen, response) =>
      response.writeHead(200, length ? { 'content-length': file.length } : {}).end(file);
    expect(await headAt(`${server.origin}/${name}`)).toEqual(FIRST);
  },
);

test('without ranges, the head of a CSV hangs up instead of waiting for the rest', async () => {
  const server = await serving();
  const hungUp = new Promise((done) => {
    server.handler = (_seen, response) =>
      response
        .on('close', done)
        .writeHead(200, { 'content-length': CSV.length })
        .write(CSV.subarray(0, 2 ** 20));
  });
  expect(await headAt(`${server.origin}/big.csv`)).toEqual(FIRST);
  await hungUp;
});

test('a server that gives shorter ranges than were asked for is asked again', async () => {
  const server = await serving(FILES);
  server.handler = (seen, response) => {
    const start = Number(/\d+/.exec(seen.headers.range ?? '')?.[0]);
    const range = seen.headers.range && `bytes=${start}-${start + 49_999}`;
    return server.answer({ ...seen, headers: { range } }, response);
  };
  expect(await headAt(`${server.origin}/big.xlsx`)).toEqual(FIRST);
});

test('ranges of two versions are never joined', async () => {
  const server = await serving(FILES);
  server.next.push((seen, response) =>
    server.send(Buffer.concat([FILES['big.xlsx'], Buffer.from(' ')]), seen, response),
  );
  expect(await failureOf(headAt(`${server.origin}/big.xlsx`))).toBe(
    '“big.xlsx” changed on the server while it was being read.',
  );
});

test('an answer that the server packed is unpacked, and a name says nothing of the format', async () => {
  const server = await serving({ download: FILES['big.parquet'], 'empty.csv': '' });
  expect(await headAt(`${server.origin}/download?id=4`)).toEqual(FIRST);
  expect(await failureOf(headAt(`${server.origin}/empty.csv`))).toMatch(/“empty.csv” is empty/);
  server.handler = (_seen, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a\n1\n'));
  expect(await headAt(`${server.origin}/small.csv`)).toEqual([['1']]);
  expect(await rowsAt(`${server.origin}/small.csv`)).toEqual([['1']]);
});

test('the command line takes a URL for head, count, export and in a script', async () => {
  const server = await serving(FILES);
  const url = (name: string) => `${server.origin}/${name}`;
  const { cli } = scratch({ 'a.py': `pl.scan_csv("${url('big.csv')}", retries=1).select(pl.len())` });
  const head = await cli(['head', url('big.parquet'), '-n', '2', '--format', 'csv']);
  expect(head).toEqual({ status: 0, stdout: csvOf(FIRST.slice(0, 2)), stderr: '' });
  expect(server.sent).toBeLessThan(FILES['big.parquet'].length / 2);
  const printed = await Promise.all([
    cli(['count', url('big.csv')]),
    cli(['export', url('big.parquet'), '--filter', 'id == 59999', '--file-cache-ttl', '0']),
    cli(['run', 'a.py']),
  ]);
  expect(printed.map(({ stdout }) => stdout)).toEqual(['60000\n', csvOf(ROWS.slice(-1)), 'len\n60000\n']);
});
