// Tries out a printed reader. A script's readers are Polars' own, so what they give here is what they give in Python.
import type { Difference, Trial } from '../formats/python.ts';
import { excerpt } from '../formats/types/advice.ts';
import type { JobContext } from '../language/interpreter/job-context.ts';
import { runScript } from '../language/script.ts';
import type { Cell } from '../model/column.ts';
import { typeName, type Field } from '../model/dtype.ts';
import { describe, problemOf } from '../model/problem.ts';
import { counted, numeral } from '../model/problems/wording.ts';
import { collectCells } from '../polars/cells.ts';
import { alias, col } from '../polars/expr.ts';
import { filter, select, slice, withRowIndex, type Frame } from '../polars/frame.ts';
import { beside } from '../polars/frames/verbs.ts';
import { differs } from '../polars/functions/algebra.ts';
import { any } from '../polars/functions/horizontal.ts';
import { countRows, schemaOf } from '../polars/run.ts';
import { scriptReading } from './script-reading.ts';

const FIRST_ROWS = 10_000;
const files = { ...scriptReading, writeWorkbook: () => Promise.reject(new Error('a reader writes no file')) };

const fieldInWords = (field?: Field): string => (field ? `“${field.name}” (${typeName(field.dtype)})` : 'missing');
const cellInWords = (cell?: Cell): string =>
  typeof cell === 'string' ? `“${excerpt(cell).replaceAll('\r', '\\r').replaceAll('\n', '\\n')}”` : 'null';

async function differenceOf(theirs: Frame, ours: Frame, whole: boolean): Promise<Difference | undefined> {
  const [found, fields] = [await schemaOf(theirs), await schemaOf(ours)];
  for (let at = 0; at < Math.max(found.length, fields.length); at++) {
    const [is, should] = [found[at], fields[at]].map(fieldInWords);
    if (is !== should) return { words: `column ${at + 1} would be ${is} and not ${should}`, agreeing: 0 };
  }
  if (fields.length === 0) return undefined;
  const numbered = (frame: Frame, side: string) =>
    withRowIndex(
      select(
        whole ? frame : slice(frame, 0, FIRST_ROWS),
        fields.map(({ name }, at) => alias(col(name), `${side}${at + 1}`)),
      ),
      `${side}0`,
    );
  const width = fields.length + 1;
  const tests = Array.from({ length: width }, (_, at) => differs(col(`a${at}`), col(`b${at}`)));
  const both = beside([numbered(theirs, 'a'), numbered(ours, 'b')], false);
  const [row] = await collectCells(slice(filter(both, any(tests)), 0, 1));
  const at = row?.findIndex((cell, nth) => cell !== row[width + nth]) ?? 0;
  const agreeing = Number(row?.[0] ?? row?.[width] ?? FIRST_ROWS);
  if (row && at > 0) {
    const [is, should] = [row[at], row[width + at]].map(cellInWords);
    return {
      words: `in row ${numeral(agreeing + 1)}, “${fields[at - 1]?.name}” would be ${is} and not ${should}`,
      agreeing,
    };
  }
  if (!row && whole) return undefined;
  const [rows, expected] = [await countRows(theirs), await countRows(ours)];
  if (!row && rows === expected) return undefined;
  return { words: `it would have ${counted(rows, 'row')} and not ${numeral(expected)}`, agreeing };
}

export const trialIn =
  (job: JobContext): Trial =>
  async (links, expected, whole) => {
    try {
      const { frame } = await runScript(`(\n${links.join('\n')}\n)`, job, { files });
      return await differenceOf(frame as Frame, expected, whole);
    } catch (error) {
      return { words: `it would fail with “${describe(problemOf(error)).split(/\.(?:\s|$)/)[0]}”` };
    }
  };
