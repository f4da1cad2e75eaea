import type { Bytes } from '../../store/bytes.ts';
import { packingOf } from '../../store/packed/packing.ts';
import { TABLE_OPTIONS, type Format } from '../format.ts';
import { setsTypes } from '../options.ts';
import type { JsonLayout } from './read/layout.ts';

const MAYBE_JSON = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*([[{]|$)/;

/** Cached, since the JSON and NDJSON formats both sniff the same file, which may need unpacking. */
const layouts = new WeakMap<Bytes, JsonLayout | undefined>();

async function layoutOf(start: Buffer, bytes: Bytes): Promise<JsonLayout | undefined> {
  const text = start.toString('latin1');
  if (!packingOf(start) && !MAYBE_JSON.test(text)) return undefined;
  if (!layouts.has(bytes)) layouts.set(bytes, await (await import('./read/layout.ts')).detectLayout(bytes));
  return layouts.get(bytes);
}

const common: Pick<Format, 'options' | 'isText' | 'open'> = {
  options: [...TABLE_OPTIONS, 'encoding', 'infer_schema', 'json_path', 'has_header'],
  isText: true,
  // Polars does the converting that these options ask for.
  open: async (bytes, options) => (setsTypes(options) ? undefined : (await import('./read/book.ts')).openJson(bytes)),
};

export const ndjson: Format = {
  ...common,
  name: 'ndjson',
  label: 'NDJSON',
  noun: 'NDJSON',
  endings: ['ndjson', 'jsonl'],
  fileTypes: [{ ending: 'ndjson', name: 'NDJSON', mimeType: 'application/x-ndjson', declaredAs: 'text/plain' }],
  outputs: [{ name: 'ndjson', label: 'NDJSON', lines: 'json', endings: ['ndjson', 'jsonl'], otherEndings: ['json'] }],
  sniff: async (start, bytes) => (await layoutOf(start, bytes))?.rows === 'lines',
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareJson(origin, 'ndjson', work),
    python: async (source) => (await import('./python.ts')).ndjsonInPython(source),
  },
};

export const json: Format = {
  ...common,
  name: 'json',
  label: 'JSON',
  noun: 'JSON',
  endings: ['json'],
  fileTypes: [],
  outputs: [{ name: 'json', label: 'JSON', lines: 'array', endings: ['json'] }],
  sniff: async (start, bytes) => ((await layoutOf(start, bytes))?.rows ?? 'lines') !== 'lines',
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareJson(origin, 'json', work),
    python: async (source) => (await import('./python.ts')).jsonInPython(source),
  },
};
