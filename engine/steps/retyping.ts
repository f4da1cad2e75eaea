// Types the text columns of a step's result with the readers' own rules, judging by every row.
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { conversionOf } from '../formats/csv/python-conversions.ts';
import { SAMPLE_ROWS } from '../formats/csv/read/table.ts';
import type { Reading } from '../formats/types/reading.ts';
import { routinePattern } from '../formats/types/routine-pattern.ts';
import { Typing } from '../formats/types/typing.ts';
import type { Session } from '../language/interpreter/session.ts';
import type { Cell } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import { commonNotation } from '../model/notation/notation.ts';
import type { Problem } from '../model/problem.ts';
import { rememberedOf } from '../model/remembered.ts';
import { sinkLines } from '../polars/batch/lines.ts';
import { collectCells } from '../polars/cells.ts';
import { alias, col, isNotNull, lit, when } from '../polars/expr.ts';
import { filter, select, slice, type Frame } from '../polars/frame.ts';
import { any } from '../polars/functions/horizontal.ts';
import { contains } from '../polars/functions/text.ts';
import { streamWritten } from '../store/stream-written.ts';
import { call } from './parts/spell.ts';

/** The readers' notices that are passed on. The others name a line of the file, or advise a read option. */
const PASSED_ON: Problem['kind'][] = ['two-readings', 'short-years', 'moved-to-utc', 'not-decimals'];

/**
 * Shows `typing` the rows beyond the sample. Polars filters out the cells that cannot change a type, as the CSV scanner
 * does.
 */
async function showRest(frame: Frame, fields: Field[], typing: Typing): Promise<void> {
  const open = fields.flatMap((field, at) => (typing.routine(at).cells === 'all' ? [] : { ...field, at }));
  if (open.length === 0) return;
  const unusual = open.map(({ name, at }) => {
    const pattern = routinePattern(typing.routine(at));
    if (pattern === undefined) return col(name);
    const isRoutine = contains(col(name), { pattern: lit(pattern), literal: false, strict: true });
    return alias(when(isRoutine, lit(null), col(name)), name);
  });
  const rows = filter(select(frame, unusual), any(open.map(({ name }) => isNotNull(col(name)))));
  const input = Readable.from(streamWritten((inlet) => sinkLines(rows, open, inlet)));
  for await (const line of createInterface({ input })) {
    const cells = JSON.parse(line) as Record<number, Cell>;
    open.forEach(({ at }, nth) => typeof cells[nth] === 'string' && typing.see(at, cells[nth], 0));
  }
}

function placesCode(places: number[]): string {
  const [first = 0, last = 0] = [places[0], places.at(-1)];
  return places.length > 3 && last - first < places.length ? `range(${first}, ${last + 1})` : places.join(', ');
}

/** The method that converts a frame's text columns, if any needs it. It goes by their places, as their names may change. */
export async function retyping(table: Frame, session: Session): Promise<string> {
  const fields = (await session.schema(table)).flatMap((field, place) =>
    field.dtype === 'String' ? { ...field, place } : [],
  );
  if (fields.length === 0) return '';
  const frame = await session.runnable(table);
  const sample = await collectCells(slice(frame, 0, SAMPLE_ROWS), fields);
  const notation = commonNotation(session.source.map((column) => column.notation));
  const typing = new Typing(
    fields.map(({ name }) => name),
    sample.map((cells, at) => ({ cells, line: at + 1 })),
    { remembered: rememberedOf(notation, []) },
  );
  if (sample.length === SAMPLE_ROWS) await showRest(frame, fields, typing);
  const { readings, notices } = typing.settle();
  for (const notice of notices) if (PASSED_ON.includes(notice.kind)) session.notice({ ...notice, fixes: undefined });
  const alike = new Map<string, { reading: Reading; places: number[] }>();
  for (const [at, { place }] of fields.entries()) {
    const reading = readings[at];
    if (!reading || reading.type === 'String') continue;
    // Several formats are tried with `coalesce`, which would make one column of all that it is given.
    const key = conversionOf((reading.formats?.length ?? 0) > 1 ? `${place}` : '', reading.type, reading);
    alike.set(key, { reading, places: [...(alike.get(key)?.places ?? []), place] });
  }
  const conversions = [...alike.values()].map(({ reading, places }) =>
    conversionOf(`pl.nth(${placesCode(places)})`, reading.type, reading),
  );
  return conversions.length > 0 ? call('.with_columns', conversions) : '';
}
