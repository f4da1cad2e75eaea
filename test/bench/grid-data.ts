// A CSV of any width, whose columns are in turn whole numbers, whole numbers, fractions and words.
import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { pick } from './data.ts';

export interface Grid {
  columns: number;
  rows: number;
}

const WORDS = ['oak', 'ash', 'elm', 'fir', 'yew', 'birch', 'beech'];

export function cellOf(row: number, column: number): number | string {
  const number = pick(row + 1, column, 1000);
  if (column % 4 === 3) return WORDS[number % WORDS.length]!;
  return column % 4 === 2 ? number + 0.25 : number;
}

function* linesOf({ columns, rows }: Grid) {
  const line = (cell: (column: number) => number | string) => Array.from({ length: columns }, (_, at) => cell(at));
  yield `${line((column) => `c${column}`).join()}\n`;
  for (let row = 0; row < rows; row++) yield `${line((column) => cellOf(row, column)).join()}\n`;
}

export const writeGrid = (path: string, grid: Grid) => pipeline(Readable.from(linesOf(grid)), createWriteStream(path));
