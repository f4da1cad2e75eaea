import type { BasicStep } from '../../model/steps/basic.ts';

const LINE_LENGTH = 84;

export const indented = (code: string): string => code.replace(/^/gm, '    ');

/** In round brackets, where Python allows a line for each link. */
export const multiline = (links: string[]): string => `(\n${indented(links.join('\n'))}\n)`;

/** On one line, or in brackets with a line for each method. */
export function chain(links: string[]): string {
  const line = links.join('');
  if (links.length === 1 || (line.length <= LINE_LENGTH && !line.includes('\n'))) return line;
  return multiline(links);
}

export const polarsStep = (...links: string[]): BasicStep => ({ kind: 'polars', code: chain(links) });

export const filterStep = (formula: string): BasicStep => ({ kind: 'filter', formula });
