import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dialectOf } from '../../../engine/export/dialect.ts';
import { openMeter } from '../../../engine/store/meter.ts';
import { openTally } from '../../../engine/export/tally.ts';
import { idle } from './exporting.ts';

const HARMLESS = [
  '',
  'a',
  'a=b',
  'x'.repeat(61),
  '2024-04-25',
  '-',
  '-2',
  '-1,5',
  '-1.5e-3',
  '-inf',
  '-€3',
  '-5 %',
  'é',
  'a,=b',
  'a\n=b',
  '"=',
  'a\t@',
];
const FORMULAS = ['=1+1', '+49', '@sum', '-2+3', '-A1', '-e1', '-info', '-1,=x', '\tx', '\r=', '=a;b'];

test('rows and the first formula are found, however the bytes are cut', async () => {
  const cell = fc.oneof({ arbitrary: fc.constantFrom(...HARMLESS), weight: 60 }, fc.constantFrom(...FORMULAS));
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 60, size: 'max' });
  const spelling = fc.record({
    separator: fc.constantFrom(',', ';', '\t'),
    line_terminator: fc.constantFrom('\n', '\r\n', '\r'),
    quote_style: fc.constantFrom('necessary' as const, 'always' as const),
    include_header: fc.boolean(),
  });
  const agrees = fc.asyncProperty(table, spelling, fc.integer({ min: 1, max: 300 }), async (rows, options, cut) => {
    const { separator, line_terminator, quote_style, include_header } = options;
    const quoted = (text: string) => quote_style === 'always' || /["\r\n]/.test(text) || text.includes(separator);
    const spelt = (text: string) => (quoted(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const bytes = Buffer.from(rows.map((cells) => cells.map(spelt).join(separator) + line_terminator).join(''));

    const meter = openMeter(idle);
    const tally = await openTally(await dialectOf({ ...options, format: 'csv' }, { asked: {}, path: null }), meter);
    for (let at = 0; at < bytes.length; at += cut) tally.feed(bytes.subarray(at, at + cut));
    tally.end();

    const found = rows.flatMap((cells, line) =>
      cells
        .filter((text) => FORMULAS.includes(text))
        .map((cell) => ({ kind: 'formula-cells', cell, row: line + Number(!include_header) })),
    );
    expect(meter.notices).toEqual(found.slice(0, 1));
    expect(meter.rows).toBe(rows.length - Number(include_header));
  });
  await fc.assert(agrees, { seed: 3, numRuns: 400 });
});
