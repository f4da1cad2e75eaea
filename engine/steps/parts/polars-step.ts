import type { BasicStep } from '../../model/steps/basic.ts';

const LINE_LENGTH = 84;

export const indented = (code: string): string => code.replace(/^/gm, '    ');

/** On one line, or in brackets with a line for each method. */
export function chain(links: string[]): string {
  const line = links.join('');
  if (links.length === 1 || (line.length <= LINE_LENGTH && !line.includes('\n'))) return line;
  return `(\n${indented(links.join('\n'))}\n)`;
}

export const polarsStep = (...links: string[]): BasicStep => ({ kind: 'polars', code: chain(links) });

export const filterStep = (formula: string): BasicStep => ({ kind: 'filter', formula });
