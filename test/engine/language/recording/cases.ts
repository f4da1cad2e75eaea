// A file of cases. Each line after `>>>` is code, and the lines below it are its result, which scripts/record.mjs writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { ProblemError } from '../../../../engine/model/problem.ts';

export type Case = [code: string, result: string];

/** The result of code that fails starts with this. The kind of our problem follows, which Python cannot record. */
export const REFUSED = 'an error: ';

/** A problem as a case's result. Any other error is thrown again. */
export function refusalOf(error: unknown): string {
  if (!(error instanceof ProblemError)) throw error;
  const { problem } = error;
  return REFUSED + (problem.kind === 'raised' ? problem.exception : problem.kind);
}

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
