// Users' names and values as Python Polars, for the steps that the mouse writes.
import { quoted } from './spell-text.ts';

export { literal, literalExpr } from './spell-cell.ts';
export { rawString } from '../../model/quote-text.ts';
export { col, exactName, quoted } from './spell-text.ts';

const LINE_LENGTH = 88;

export const listOf = (items: string[]): string => `[${items.join(', ')}]`;

/** `expr` must be able to take a method, so an operator at its top needs brackets. */
export const named = (name: string, expr: string): string => `${expr}.alias(${quoted(name)})`;

/** On one line, or with a line for each argument. */
export function call(head: string, args: string[]): string {
  const line = `${head}(${args.join(', ')})`;
  if (line.length - line.lastIndexOf('\n', head.length) <= LINE_LENGTH && !args.join().includes('\n')) return line;
  return `${head}(\n${args.map((arg) => `    ${arg.replaceAll('\n', '\n    ')},\n`).join('')})`;
}

export function freshName(wanted: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let name = wanted;
  for (let number = 2; names.has(name); number++) name = `${wanted}_${number}`;
  return name;
}
