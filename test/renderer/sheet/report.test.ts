import { expect, test } from 'vitest';
import { looksLikeReport } from '../../../renderer/sheet/report.ts';
import { headRows } from '../../../renderer/view/rows.ts';
import { headOf, SHEET, sheetXml, workbook, type Value } from '../../engine/formats/xlsx/workbook.ts';

const HEADER = ['item', 'qty', 'price'];
const items = (count: number): Value[][] => Array.from({ length: count }, (_, at) => [`item ${at}`, at, 1.5]);
const isReport = async (file: Buffer) => looksLikeReport(headRows(await headOf(file, {}, 100)));

test.each<[string, Value[][]]>([
  ['a header and rows', [HEADER, ...items(5)]],
  ['rows with no header', items(5)],
  ['a list with gaps', [HEADER, ...items(2), ['a', null, null], ['b', null, null], ['c', null, 2]]],
  ['a list with a total', [HEADER, ...items(5), ['Total', 10, 7.5]]],
  ['a long list under a title', [['Stock'], [], HEADER, ...items(500)]],
  ['a data frame with its index', [[null, 'qty', 'price'], ...items(5)]],
])('%s is a table', async (_, rows) => expect(await isReport(workbook(rows))).toBe(false));

test.each<[string, Value[][]]>([
  ['a short table under titles', [['Budget'], ['In euros'], [], HEADER, ...items(8)]],
  [
    'a statement in sections',
    [['Accounts'], [], [null, 2023, 2024], ['Income'], ...items(40), ['Costs'], ...items(40)],
  ],
  ['two tables, one above the other', [HEADER, ...items(4), [], ['staff', 'grade', 'room'], ['Ann', 'A', 'north']]],
  ['a sheet with no cells', []],
])('%s is a report', async (_, rows) => expect(await isReport(workbook(rows))).toBe(true));

test('a table with merged cells is a report', async () => {
  const merges = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
  expect(await isReport(workbook([], { [SHEET]: sheetXml([HEADER, ...items(5)], '', merges) }))).toBe(true);
});
