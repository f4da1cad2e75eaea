// Whether a file is JSON, and where its rows are.
import { ProblemError } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { bareEnding } from '../../../store/packed/packing.ts';
import { findRows, pathOf, type RowList } from './find-rows.ts';
import { NotJson, RAN_OUT, JsonScanner } from './scanner.ts';
import { readText } from './text.ts';

/** The rows are the values at the top, the items of the arrays at the top, or the items of a list within one document. */
export type JsonLayout = { rows: 'lines' | 'items' | 'member' } & RowList;

const SAMPLE = 1 << 16;
export const LINES: JsonLayout = { rows: 'lines', path: [], others: [] };
export const ITEMS: JsonLayout = { ...LINES, rows: 'items' };
/** No CSV starts like this, so a syntax error after such a start is reported as broken JSON. */
const PLAINLY_JSON = /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|^\s*\[\s*\n\s*["[{\d]|^\s*\["[^"\n]*",\s*"/;

async function sampleOf(bytes: Bytes): Promise<string> {
  let sample = '';
  try {
    for await (const { text } of readText(bytes, undefined, true)) {
      if ((sample += text).length >= SAMPLE / 4) break;
    }
  } catch (error) {
    // Whichever reader gets the file meets the same fault, and reports it.
    if (!(error instanceof ProblemError)) throw error;
  }
  return sample;
}

function scannerOn(text: string): JsonScanner {
  const scanner = new JsonScanner();
  scanner.text = text;
  return scanner;
}

function layoutOfOne(text: string, { json_path, has_header }: ReadOptions): JsonLayout {
  const list = findRows(text, json_path === undefined ? undefined : pathOf(json_path), has_header);
  if (list?.path.length) return { rows: 'member', ...list };
  return text.trimStart().startsWith('[') ? { ...ITEMS, ...list } : LINES;
}

/** A log may have JSON on its first line and little elsewhere. */
function mostlyJson(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.filter((line) => /^\s*(["{}\]]|\[\s*([[{"\]]|$)|\[.*\]\s*$)/.test(line)).length * 2 > lines.length;
}

function layoutOf(text: string, options: ReadOptions): JsonLayout | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const scanner = scannerOn(text);
  try {
    scanner.value();
  } catch (error) {
    if (error !== RAN_OUT && !(error instanceof NotJson)) throw error;
    const json = PLAINLY_JSON.test(text) || (error === RAN_OUT && (text.includes(',') || text.length > 1024));
    return json ? layoutOfOne(text, options) : undefined;
  }
  const rest = text.slice(scanner.at);
  if (rest.trim() === '' || pathOf(options.json_path ?? '').length > 0) return layoutOfOne(text, options);
  if (!/^[ \t]*[\r\n{]|^\[[[{]/.test(rest) || (scanner.line === 1 && !mostlyJson(text))) return undefined;
  // Pages of a list that were appended to one file are one list.
  return /^\s*(\[\s*\]\s*)*\[\s*\{/.test(text) ? ITEMS : LINES;
}

export async function detectLayout(bytes: Bytes, options: ReadOptions = {}): Promise<JsonLayout | undefined> {
  const layout = layoutOf(await sampleOf(bytes), options);
  // A file named .ndjson or .jsonl with one object is one row, not a wrapper around rows.
  const isLines = options.json_path === undefined && /^(ndjson|jsonl)$/.test(bareEnding(bytes.name));
  return layout?.rows === 'member' && isLines ? LINES : layout;
}
