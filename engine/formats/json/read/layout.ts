// Whether a file is JSON, and where its rows are.
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { bareEnding } from '../../../store/packed/packing.ts';
import { NotJson, RAN_OUT, JsonScanner } from './scanner.ts';
import { readText } from './text.ts';

/** The rows are the values at the top, the items of the arrays at the top, or the items under one key of one object. */
export type JsonLayout = { rows: 'lines' } | { rows: 'items' } | { rows: 'member'; key: string };

const SAMPLE = 1 << 16;
const LINES: JsonLayout = { rows: 'lines' };
const ITEMS: JsonLayout = { rows: 'items' };
/** No cell of a CSV starts like this unquoted and then breaks off, so a fault after it is a fault in JSON. */
const PLAINLY_JSON = /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|^\s*\[\s*\n\s*["[{\d]|^\s*\["[^"\n]*",\s*"/;
const USUAL_KEYS = /^(data|results?|records|rows|items|features|values?|entries)$/i;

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

/** The key under which a web service has wrapped its list of objects: its first key, or a usual one. */
function wrapperKey(text: string): string | undefined {
  const scanner = scannerOn(text);
  try {
    scanner.peek();
    for (let more = scanner.open(125), first = true; more; more = scanner.more(125), first = false) {
      const key = scanner.key() ?? '';
      if ((first || USUAL_KEYS.test(key)) && /^\s*\[\s*\{/.test(text.slice(scanner.at))) return key;
      scanner.value();
    }
  } catch (error) {
    if (error !== RAN_OUT && !(error instanceof NotJson)) throw error;
  }
  return undefined;
}

function layoutOfOne(text: string): JsonLayout {
  if (text.trimStart().startsWith('[')) return ITEMS;
  const key = wrapperKey(text);
  return key === undefined ? LINES : { rows: 'member', key };
}

/** A log may have JSON on its first line and little elsewhere. */
function mostlyJson(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.filter((line) => /^\s*(["{}\]]|\[\s*([[{"\]]|$)|\[.*\]\s*$)/.test(line)).length * 2 > lines.length;
}

function layoutOf(text: string): JsonLayout | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const scanner = scannerOn(text);
  try {
    scanner.value();
  } catch (error) {
    if (error !== RAN_OUT && !(error instanceof NotJson)) throw error;
    const json = PLAINLY_JSON.test(text) || (error === RAN_OUT && (text.includes(',') || text.length > 1024));
    return json ? layoutOfOne(text) : undefined;
  }
  const rest = text.slice(scanner.at);
  if (rest.trim() === '') return layoutOfOne(text);
  if (!/^[ \t]*[\r\n{]|^\[[[{]/.test(rest) || (scanner.line === 1 && !mostlyJson(text))) return undefined;
  // Pages of a list that were appended to one file are one list.
  return /^\s*(\[\s*\]\s*)*\[\s*\{/.test(text) ? ITEMS : LINES;
}

export async function detectLayout(bytes: Bytes): Promise<JsonLayout | undefined> {
  const layout = layoutOf(await sampleOf(bytes));
  // Only its name tells a file of one row from a wrapper.
  return layout?.rows === 'member' && /^(ndjson|jsonl)$/.test(bareEnding(bytes.name)) ? LINES : layout;
}
