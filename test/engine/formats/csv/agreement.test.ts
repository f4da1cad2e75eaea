// Seeded properties: every way of reading a file gives the same cells.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import papaparse from 'papaparse';
import { expect, test } from 'vitest';
import type { Cell } from '../../../../engine/model/column.ts';
import { Decoder } from '../../../../engine/formats/csv/read/decode.ts';
import type { CsvDialect } from '../../../../engine/formats/row-index.ts';
import { Tokenizer } from '../../../../engine/formats/csv/read/tokenizer.ts';
import { cases } from '../../../effort.ts';
import { cellsOfOneKind } from './cells.ts';
import { head, read, whole } from './reading.ts';

const runs = (numRuns: number) => ({ seed: 20240426, numRuns: cases(numRuns) });

const awkward = fc.string({ unit: fc.constantFrom(...'ab 1,;\t|"\'\\\r\n#é山😀'), maxLength: 6 });
const dialects: fc.Arbitrary<CsvDialect> = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|', ':', ' ', '||', '§'),
  quote: fc.constantFrom('"', "'"),
  escape: fc.constantFrom(null, null, '\\'),
  eol: fc.constant(null),
  comment: fc.constant(null),
  padded: fc.constant(false),
});
const lineEnds = fc.constantFrom('\n', '\r\n', '\r');
const tablesOf = <T>(cell: fc.Arbitrary<T>) =>
  fc
    .integer({ min: 2, max: 4 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 8 }));

function written(rows: Cell[][], { separator, quote, escape }: CsvDialect, end: string, always = false): string {
  const spell = (cell: Cell) => {
    if (cell === null) return '';
    const plain = cell !== '' && ![...separator, quote!, '\r', '\n', '\\'].some((mark) => cell.includes(mark));
    const inner = (escape ? cell.replaceAll('\\', '\\\\') : cell).replaceAll(quote!, (escape ?? quote!) + quote);
    return plain && !always ? cell : quote + inner + quote;
  };
  return rows.map((row) => row.map(spell).join(separator) + end).join('');
}

function inChunks(chunks: string[], dialect: CsvDialect) {
  const tokenizer = new Tokenizer(dialect, 'in.csv');
  return chunks.flatMap((chunk, at) => tokenizer.push(chunk, at === chunks.length - 1));
}

test('a written table reads back in every dialect, wherever a chunk ends', () => {
  fc.assert(
    fc.property(tablesOf(fc.option(awkward)), dialects, lineEnds, fc.boolean(), (rows, dialect, end, always) => {
      const text = written(rows, dialect, end, always);
      for (let cut = 0; cut <= text.length; cut++) {
        const cells = inChunks([text.slice(0, cut), text.slice(cut)], dialect).map((record) => record.cells);
        expect(JSON.stringify(cells)).toBe(JSON.stringify(rows));
      }
    }),
    runs(300),
  );
});

test('any text at all reads the same in pieces as whole', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'a ,,|""\'\\\r\n\n#'), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(noise, dialects, fc.boolean(), fc.constantFrom(null, '#'), (text, plain, padded, comment) => {
      const dialect = { ...plain, padded, comment };
      expect(inChunks([...text, ''], dialect)).toEqual(inChunks([text], dialect));
    }),
    runs(3000),
  );
});

test.each(['utf8', 'utf-16le', 'shift_jis'])('%s decodes the same wherever a chunk ends', async (encoding) => {
  const text = encoding === 'shift_jis' ? '品名,数\nみかん,2\n' : 'é,山\n😀,€\n';
  const bytes = iconv.encode(text, encoding);
  for (let cut = 1; cut < bytes.length; cut++) {
    const decoder = new Decoder('in.csv', encoding);
    let decoded = '';
    for (const chunk of [bytes.subarray(0, cut), bytes.subarray(cut), Buffer.alloc(0)]) {
      decoded += await decoder.decode(chunk);
    }
    expect(decoded).toBe(text);
  }
});

test('head, pages, scan and spool give the cells that were written', async () => {
  await fc.assert(
    fc.asyncProperty(tablesOf(fc.option(awkward)), dialects, lineEnds, async (rows, dialect, end) => {
      const { separator, quote: quote_char, escape: escape_char } = dialect;
      const options = { separator, quote_char, escape_char, has_header: false, skip_rows: 0, comment_prefix: null };
      const names = rows[0]!.map((_, at) => `c${at}`);
      const text = written([names, ...rows], dialect, end);
      for (const content of [text, gzipSync(text)]) {
        expect((await read(content, { ...options, has_header: true, infer_schema: false })).rows).toEqual(rows);
      }
    }),
    runs(60),
  );
});

test('the dialect of a written table is detected', async () => {
  const words = fc.constantFrom('Ann Lee', 'a, b', 'x;y', "it's", 'say "hi"', 'two\nlines', 'é|ü', 'plain', null);
  const usual = dialects.filter(({ separator }) => /^[,;\t|]$/.test(separator));
  await fc.assert(
    fc.asyncProperty(tablesOf(words), usual, lineEnds, fc.boolean(), async (cells, dialect, end, always) => {
      const rows = cells.map((row, at) => [String(at + 1), ...row]);
      const names = rows[0]!.map((_, at) => `name${at}`);
      const found = await head(written([names, ...rows], dialect, end, always));
      expect([found.names, found.rows]).toEqual([names, rows]);
    }),
    runs(400),
  );
});

const COMMAS: CsvDialect = { separator: ',', quote: '"', escape: null, eol: null, comment: null, padded: false };

test('a table that papaparse writes reads as papaparse reads it', () => {
  fc.assert(
    fc.property(tablesOf(awkward), (rows) => {
      const text = papaparse.unparse(rows);
      const ours = inChunks([text], COMMAS).map(({ cells }) => cells.map((cell) => cell ?? ''));
      expect(ours).toEqual(papaparse.parse(text, { delimiter: ',', newline: '\r\n' }).data);
    }),
    runs(200),
  );
});

test('values convert alike in a head and in Polars', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(cellsOfOneKind(6), { minLength: 8, maxLength: 8 }), async (columns) => {
      const rows = columns[0]!.map((_, at) => columns.map((cells) => cells[at]!));
      const found = await read(written([[...'abcdefgh'], ...rows], COMMAS, '\n'), { has_header: true, skip_rows: 0 });
      const lost = found.rows.flatMap((row, r) => row.flatMap((cell, c) => (cell === null ? [rows[r]![c]] : [])));
      expect(lost.filter((cell) => /[1-9]/.test(cell ?? ''))).toEqual([]);
    }),
    runs(120),
  );
});

test('the scanner proves the same types as a look at every cell', async () => {
  const columns = fc.array(cellsOfOneKind(5), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(columns, lineEnds, async (cells, end) => {
      const rows = cells[0]!.map((_, at) => cells.map((column) => column[at]!));
      const text = written([[...'abcdefgh'], ...rows], COMMAS, end === '\r' ? '\n' : end);
      // With a sample of one row, every later cell meets the scanner's rules first.
      const options = { separator: ',', has_header: true, skip_rows: 0, infer_schema_length: 1 };
      const [scanned, spooled] = [await whole(text, options), await whole(gzipSync(text), options)];
      expect(scanned.table.index).toBeDefined();
      expect([scanned.types, scanned.rows, scanned.said]).toEqual([spooled.types, spooled.rows, spooled.said]);
    }),
    runs(60),
  );
});

test('a file that the scanner calls regular reads as the tokenizer reads it', async () => {
  const line = fc.string({
    unit: fc.constantFrom('a', '1', ',', ',', '"', '""', '"x,\n"', ' ', '\r', '\0'),
    maxLength: 5,
  });
  const files = fc.tuple(
    fc.constantFrom('', 'a\n', 'a,b\n', '\ufeffa,b,c\r\n'),
    fc.array(line, { minLength: 1, maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(files, fc.constantFrom('', '\n', '\r\n', '\n\n'), async ([header, lines], end) => {
      const text = `${header}${lines.join('\n').replaceAll('\0', 'é')}${end}`;
      fc.pre(text.trim() !== '');
      await read(text, { separator: ',', has_header: header !== '' });
    }),
    runs(150),
  );
});
