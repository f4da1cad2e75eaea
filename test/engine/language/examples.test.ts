// Each example of the registry gives what Python Polars or LibreOffice does. For a new one, run scripts/record.mjs.
import { expect, test } from 'vitest';
import { allEntries } from '../../../engine/language/examples.ts';
import { llmServer } from '../run/batch/llm/asking.ts';
import { scratch } from '../../scratch.ts';
import { casesText, readCases, rounded, type Case } from './recording/cases.ts';
import { EXAMPLES, recordingOf, SPREADSHEET_EXAMPLES } from './recording/examples.ts';
import { df, showFormula, showScript, tables, writeOrders } from './sample.ts';
import { agrees, computed } from './spreadsheet/trials.ts';

/** The results are recorded on POSIX, and Python prints a path in its system's own way. */
const asOnPosix = (text: string) =>
  process.platform === 'win32' ? text.replaceAll('WindowsPath', 'PosixPath').replaceAll('\\', '/') : text;

test.each([...EXAMPLES])('%s', async (vocabulary, examples) => {
  const { folder } = scratch();
  const server = vocabulary === 'llm' ? await llmServer() : undefined;
  await writeOrders(folder);
  const results: Case[] = [];
  for (const { code, isFormula } of examples)
    results.push([code, rounded(await (isFormula ? showFormula(code) : showScript(code, folder)).catch(String))]);
  expect(server?.calls ?? []).toEqual([]);
  const text = casesText(results);
  expect(vocabulary === 'paths' ? asOnPosix(text) : text).toBe(casesText(readCases(recordingOf(vocabulary))));
});

test('spreadsheet functions', async () => {
  const [recorded, wrong] = [new Map(readCases(recordingOf('spreadsheet'))), [] as string[]];
  expect([...recorded.keys()]).toEqual(SPREADSHEET_EXAMPLES);
  for (const [formula, answers] of recorded) {
    const [ours, right] = [await computed(formula, df, tables), JSON.parse(answers)];
    if (ours.length !== right.length || !ours.every((answer, row) => agrees(answer, right[row])))
      wrong.push(`${formula} gives ${JSON.stringify(ours)}, not ${answers}`);
  }
  expect(wrong).toEqual([]);
});

test('no path has two entries', () => {
  const paths = allEntries().map(({ owner, name }) => `${owner}.${name}`);
  expect(paths.filter((path, at) => paths.indexOf(path) !== at)).toEqual([]);
});
