import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dialectOf } from '../../../engine/export/dialect.ts';
import { tallied } from '../../../engine/export/tally.ts';
import { wouldRun } from '../../../engine/model/formula-cells.ts';
import { openMeter } from '../../../engine/store/meter.ts';
import { cases } from '../../effort.ts';
import { idle } from '../../idle.ts';

const PLAIN = [
  '',
  'a',
  'a=b',
  'x'.repeat(61),
  '2024-04-25',
  'é',
  'a,=b',
  'a\n=b',
  '"=',
  'a\t@',
  '6" nail',
  'a""b',
  ' x',
];
const SIGNED = [
  ...['-', '=', '+', '-2', '-1,5', '-1.5e-3', '-inf', '-€3', '-5 %', '-2+3', '\tx', '- milk', '--verbose'],
  ...['+49 30 1234', '+1 (555) 123-4567', '+49(0)30 1234', '+1 555 0100 (office)', '+44 20 7946 #12'],
  ...['@ann', '@ann (sales)', '@ann see the file(s)', '@ann thanks! #1', '@ann | hello! there', "- it's Bo's!"],
];
const FORMULAS = [
  ...['=1+1', '=a;b', '= A1', '\t=1+1', '\r=A1', ' =A1', `=${'1+'.repeat(100)}1`, '=IF(A1,"a","b")'],
  ...['@SUM(1+1)', '+sum(A1,2)', '-1+LOG10(5)', '-(-ABS(1))', '+ HYPERLINK ("x")', '+webservice (A1)', '@ДЛСТР(A1)'],
  ...["-2+3+cmd|' /C calc'!A0", '+cmd|/c calc!A', "+'C:\\a b.xlsx'!A1", '+[1]Sheet1!A1', '-Sheet2!$A$1'],
  "+'file:///a.ods'#$Sheet1.A1",
];

test('a cell would run if it starts with =, or has a call or a link after its sign', () => {
  expect([...PLAIN, ...SIGNED, ...FORMULAS].filter(wouldRun)).toEqual(FORMULAS);
});

test('rows are counted and formulas escaped, however the bytes are cut', async () => {
  const cell = fc.oneof(...[PLAIN, PLAIN, SIGNED, FORMULAS].map((cells) => fc.constantFrom(...cells)));
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 60, size: 'max' });
  const spelling = fc.record({
    separator: fc.constantFrom(',', ';', '\t'),
    line_terminator: fc.constantFrom('\n', '\r\n', '\r'),
    quote_style: fc.constantFrom('necessary' as const, 'always' as const, 'never' as const),
    include_header: fc.boolean(),
    escape_formulas: fc.constantFrom(undefined, undefined, true, false),
  });
  const texts = [true, false, true, false];
  const agrees = fc.asyncProperty(table, spelling, fc.integer({ min: 1, max: 300 }), async (rows, options, cut) => {
    const { separator, line_terminator, quote_style, include_header, escape_formulas } = options;
    const isBare = quote_style === 'never';
    const quoted = (text: string) =>
      quote_style === 'always' || (isBare ? /^"|[\r\n]/ : /["\r\n]/).test(text) || text.includes(separator);
    const runs = (text: string, row: number, column: number) =>
      escape_formulas
        ? (texts[column] || (row === 0 && include_header)) && [...SIGNED, ...FORMULAS].includes(text)
        : escape_formulas === undefined && FORMULAS.includes(text);
    const spelt = (text: string, mark: string) =>
      quoted(text) ? `"${mark}${text.replaceAll('"', '""')}"` : mark + text;
    const csv = (mark: string) =>
      rows
        .map((cells, row) => cells.map((text, column) => spelt(text, runs(text, row, column) ? mark : '')))
        .map((cells) => cells.join(separator) + line_terminator)
        .join('');
    async function* chunks() {
      for (let [bytes, at] = [Buffer.from(csv('')), 0]; at < bytes.length; at += cut)
        yield bytes.subarray(at, at + cut);
    }

    const plain = await dialectOf({ ...options, format: 'csv' }, { asked: {}, path: null });
    const dialect = isBare ? { ...plain, ownQuoting: 'bare' as const } : plain;
    const [meter, out] = [openMeter(idle), [] as Buffer[]];
    for await (const chunk of tallied(chunks(), { dialect, texts }, meter)) out.push(chunk);

    expect(String(Buffer.concat(out))).toBe(csv("'"));
    expect(meter.rows).toBe(rows.length - Number(include_header));
    const count = escape_formulas === undefined ? rows.flat().filter((text) => FORMULAS.includes(text)).length : 0;
    expect(meter.notices).toMatchObject(count > 0 ? [{ kind: 'formula-cells', count }] : []);
  });
  await fc.assert(agrees, { seed: 3, numRuns: cases(400) });
});
