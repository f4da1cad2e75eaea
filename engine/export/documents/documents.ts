// The outputs that are made from lines of NDJSON as those stream by: a JSON array, Markdown and aligned text.
import { StringDecoder } from 'node:string_decoder';
import { columnOf, type Cell } from '../../model/column.ts';
import type { Field } from '../../model/dtype.ts';
import type { Chunks } from '../../store/stream-written.ts';
import { linesOf } from '../format.ts';
import type { ExportPlan } from '../layout.ts';
import { alignedText } from './aligned.ts';
import { markdownText } from './markdown.ts';

/** The size of a batch. Aligned text takes its first column widths from the first batch. */
const BATCH_LETTERS = 2 ** 21;
const [LINE_FEED, COMMA] = [0x0a, 0x2c];

/** Each line feed is held back until it is known whether a comma goes before it. */
async function* asArray(lines: Chunks): Chunks {
  let [opening, isEmpty] = ['[\n', true];
  for await (const chunk of lines) {
    if (chunk.length === 0) continue;
    const ends: number[] = [];
    for (let at = 0; (at = chunk.indexOf(LINE_FEED, at) + 1) > 0 && at < chunk.length;) ends.push(at - 1);
    const length = chunk.length - Number(chunk.at(-1) === LINE_FEED);
    const parted = Buffer.allocUnsafe(opening.length + length + ends.length);
    let [from, to] = [0, parted.write(opening)];
    for (const end of ends) {
      to += chunk.copy(parted, to, from, end);
      parted[to++] = COMMA;
      from = end;
    }
    chunk.copy(parted, to, from, length);
    [opening, isEmpty] = [length < chunk.length ? ',\n' : '', false];
    yield parted;
  }
  yield Buffer.from(isEmpty ? '[]\n' : '\n]\n');
}

/** At least one batch, and none before the rows have begun, so that a query that fails prints nothing. */
async function* batchesOf(lines: Chunks, fields: Field[]): AsyncIterable<Cell[][]> {
  const rowOf = (line: string): Cell[] => {
    const record = JSON.parse(line) as Record<string, Cell>;
    return fields.map(({ name }) => record[name] ?? null);
  };
  const decoder = new StringDecoder();
  let text = '';
  for await (const chunk of lines) {
    text += decoder.write(chunk);
    const end = text.length < BATCH_LETTERS ? -1 : text.lastIndexOf('\n');
    if (end < 0) continue;
    yield text.slice(0, end).split('\n').map(rowOf);
    text = text.slice(end + 1);
  }
  yield text.split('\n').filter(Boolean).map(rowOf);
}

/**
 * Turns NDJSON into a JSON array, Markdown or aligned text, and passes other formats through. For the last two the
 * cells arrive as text, so their types come from the stage.
 */
export async function* asDocument(lines: Chunks, { stage, options }: Pick<ExportPlan, 'stage' | 'options'>): Chunks {
  const style = linesOf(options.format);
  if (style === 'array') return yield* asArray(lines);
  if (style !== 'markdown' && style !== 'aligned') return yield* lines;
  const write = style === 'markdown' ? markdownText : alignedText;
  for await (const text of write(
    batchesOf(lines, stage.columns),
    stage.columns.map(columnOf),
    options.include_header ?? true,
  ))
    yield Buffer.from(text);
}
