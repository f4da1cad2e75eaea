import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import officeCrypto from 'officecrypto-tool';
import { expect, test } from 'vitest';
import { detectFormat } from '../../../../engine/formats/registry.ts';
import { keyHolder } from '../../../../engine/store/locks/source.ts';
import { openZip } from '../../../../engine/store/zip.ts';
import { cases } from '../../../effort.ts';
import { refusedAs } from '../../../mutations.ts';
import { bytesOf, zip } from '../xlsx/workbook.ts';
import { formatted, written } from './books.ts';

const refusal = refusedAs(
  'damaged-zip',
  'cut-off-zip',
  'no-worksheet',
  'workbook-limit',
  // Damage can also change a file's encryption, or make it look like another kind of file.
  'unknown-cipher',
  'wrong-password',
  'other-format',
  'binary-file',
  'no-table-in-page',
);

const RUNS = 300;
const ROWS = [
  ['name', 'day', 'sum', 'paid'],
  ['Zoë', formatted(45_000, 'yyyy/mm/dd'), { t: 'n', v: 3, f: 'SUM(A1:B2)+1' }, true],
  ['Ж'.repeat(40), formatted(0.5, 'h:mm'), formatted(12.5, '#,##0.00'), { t: 'e', v: 7 }],
];
const sample = (bookType: XLSX.BookType) =>
  written(bookType, { One: ROWS, Two: ROWS }, ({ Sheets: { One } }) => {
    Object.assign(One!, { '!merges': [{ s: { r: 3, c: 0 }, e: { r: 4, c: 1 } }], '!cols': [{ wch: 20 }] });
    XLSX.utils.cell_add_comment(One!.A2, 'note');
  });

const TOKENS = [
  '\0',
  '\xff\xff\xff\xff',
  '\xff\xff\xff\x7f',
  '\0\0\0\0',
  '-1',
  '99999999999',
  '1e9',
  '<',
  '"',
  '</',
  '<!--',
  '<table>',
];
const edits = fc.array(
  fc.record({
    where: fc.nat({ max: 2 ** 30 }).map((value) => (Math.imul(value, 2_654_435_761) >>> 0) / 2 ** 32),
    put: fc.oneof(
      fc.constantFrom(...TOKENS).map((token) => Buffer.from(token, 'latin1')),
      fc.uint8Array({ minLength: 1, maxLength: 2 }),
    ),
    how: fc.constantFrom('over', 'over', 'over', 'over', 'digit', 'insert'),
  }),
  { minLength: 1, maxLength: 6 },
);
type Edits = typeof edits extends fc.Arbitrary<infer T> ? T : never;

function mutated(file: Buffer, list: Edits): Buffer {
  return list.reduce((bytes, { where, put, how }) => {
    const from = Math.floor(where * bytes.length);
    const at = how === 'digit' ? from + Math.max(0, bytes.toString('latin1', from).search(/\d/)) : from;
    return Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(how === 'over' ? at + put.length : at)]);
  }, file);
}

async function readAll(file: Buffer): Promise<'read' | 'refused'> {
  const bytes = bytesOf(file);
  try {
    const format = await detectFormat(bytes);
    const book = (await format.open!(bytes, {}))!;
    await book.heads([...book.sheets.keys()], 20, {});
    await book.countRaw(0, {});
    await format.sheetView?.head?.(bytes, { options: {} });
    return 'read';
  } catch (error) {
    await refusal(error);
    return 'refused';
  }
}

/** A zip's checksums would stop every change, so its parts are changed and packed again. */
async function mutator(file: Buffer): Promise<(list: Edits, pick: number) => Buffer> {
  if (file.toString('latin1', 0, 2) !== 'PK') return (list) => mutated(file, list);
  const parts: Record<string, Buffer> = {};
  for (const { name, chunks } of await openZip(bytesOf(file)))
    for await (const chunk of chunks()) parts[name] = Buffer.concat([parts[name] ?? Buffer.alloc(0), chunk]);
  const names = Object.keys(parts).filter((name) => /\.bin$|content\.xml|^styles/.test(name));
  return (list, pick) => {
    const name = names[pick % names.length]!;
    return zip({ ...parts, [name]: mutated(parts[name]!, list) }, { method: 0 });
  };
}

async function survives(file: Buffer, numRuns: number): Promise<void> {
  const [mutate, outcomes] = [await mutator(file), new Set<string>()];
  await fc.assert(
    fc.asyncProperty(edits, fc.nat(), async (list, pick) => void outcomes.add(await readAll(mutate(list, pick)))),
    { seed: 14, numRuns: cases(numRuns) },
  );
  expect(outcomes).toContain('read');
}

test.each(['biff8', 'biff5', 'biff2', 'xlsb', 'ods', 'xlml', 'html'] as const)(
  'a mutated %s is read or refused in words',
  (bookType) => survives(sample(bookType), RUNS),
);

test.each([undefined, 'standard'] as const)('a mutated encrypted workbook is read or refused in words (%s)', (type) => {
  keyHolder.given = 'secret';
  const file = officeCrypto.encrypt(zip({ 'xl/workbook.xml': '<a><sheet/></a>', 'xl/worksheets/sheet1.xml': '<a/>' }), {
    password: 'secret',
    ...(type && { type }),
  });
  return survives(file, RUNS / 10);
});
