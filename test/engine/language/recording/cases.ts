// A file of cases. Each line after `>>>` is code, and the lines below it are its result, which scripts/record.mjs writes.
import { readFileSync, writeFileSync } from 'node:fs';

export type Case = [code: string, result: string];

/** The result of code that fails. */
export const REFUSED = 'an error';

export const readCases = (file: URL): Case[] =>
  readFileSync(file, 'utf8')
    .split(/^>>> /m)
    .slice(1)
    .map((text) => {
      const [code = '', ...lines] = text.split('\n');
      return [code, lines.join('\n').trimEnd()];
    });

export const casesText = (cases: readonly Case[]): string =>
  cases.map(([code, result]) => `>>> ${code}\n${result.trimEnd()}\n`).join('');

export const writeCases = (file: URL, cases: readonly Case[]): void => writeFileSync(file, casesText(cases));

/** The last digits of a float differ between platforms. */
export const rounded = (text: string): string =>
  text.replace(/\d+\.\d{11,}/g, (digits) => Number(digits).toPrecision(10));
