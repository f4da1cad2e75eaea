import { expect, test } from 'vitest';
import { judgePaste } from '../../../renderer/reshape/pasted.ts';
import { tableOf } from '../../engine/steps/tables.ts';

const CELLS = { is: 'table', options: expect.objectContaining({ separator: '\t' }) };

test.each([
  ['a\tb\r\n1,5\t2,5\r\n', '', CELLS],
  ['\tJan\tFeb\nnorth\t1\t2', '', CELLS],
  ['name\tcode\nx\tdf.select(1)', '', CELLS],
  ['name\r\nSmith, Jo\r\nLee, Al\r\n', '<html><table border=0>', CELLS],
  ['"unit\nprice"\tqty\n1,5\t2', '', CELLS],
  ['"open\tqty\n1,5\t2', '', CELLS],
  ['a;b\n1;2', '', { is: 'table', options: {} }],
  ['df = (\n\tdf\n\t.filter(a=1)\n\t.select("a", "b")\n)', '', { is: 'code' }],
  ['df.head(3)', '', { is: 'code' }],
  ['hello, world\n', '<table>', { is: 'neither' }],
])('pasting %j', (text, html, pasted) => expect(judgePaste({ text, html }, [])).toEqual(pasted));

test.each([
  ['rank\tname\r\n#1\t5" pipe\r\n2\t\'x\'\r\n\t\r\n3\t"a\tb"\r\n', ['#1,5" pipe', "2,'x'", '-,-', '3,a\tb']],
  ['name\r\nSmith, Jo\r\n\r\nLee, Al\r\n', ['Smith, Jo', '-', 'Lee, Al']],
  ['1,5\t007\n2,5\t008\n', ['1.5,007', '2.5,008']],
])('no cell of %j is lost or changed', async (text, rows) => {
  const pasted = judgePaste({ text, html: '<table>' }, []);
  const options = pasted.is === 'table' ? pasted.options : {};
  const { lines } = await tableOf({ source: { files: [], inline: { kind: 'text', text }, options }, steps: [] });
  expect(lines.slice(1)).toEqual(rows);
});
