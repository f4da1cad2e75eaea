// The sample tables of the registry's examples, and code run on them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { DEFINITIONS } from '../../../engine/language/definitions.ts';
import { SAMPLE } from '../../../engine/language/examples.ts';
import { compileFormula } from '../../../engine/language/formula/formula.ts';
import { lastValue } from '../../../engine/language/interpreter/execute.ts';
import { typesOf } from '../../../engine/language/interpreter/library.ts';
import { Scope } from '../../../engine/language/interpreter/scope.ts';
import { Session } from '../../../engine/language/interpreter/session.ts';
import { parseScript } from '../../../engine/language/syntax/parse.ts';
import { FrameValue, SeriesValue } from '../../../engine/language/values.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { typeName } from '../../../engine/model/dtype.ts';
import { writeDatabase } from '../formats/sqlite/database.ts';
import { select, slice, type Frame } from '../../../engine/polars/frame.ts';
import { materialize } from '../../../engine/polars/inline.ts';
import { collect, schemaOf } from '../../../engine/polars/run.ts';
import { job } from '../../job.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import { scriptFiles } from '../../../engine/script-files.ts';

/** What real Python needs before it can run an example. */
export const PRELUDE = `import math, numpy as np, polars as pl, polars.selectors as cs
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo
${[...DEFINITIONS.values()].join('\n')}
${SAMPLE}`;

async function sampleFrames() {
  const scope = new Scope(new Session({ job }));
  await lastValue(parseScript(SAMPLE), scope);
  const frame = async (name: string) => materialize(((await scope.get(name)) as FrameValue).frame);
  return { df: await frame('df'), other: await frame('other') };
}

export const { df, other } = await sampleFrames();
export const tables = new Map([['other', other]]);

/** Making a database takes a process, so it is made once and then copied. */
let regionsFile: Buffer | undefined;

export async function writeOrders(folder: string): Promise<void> {
  const orders = (await collect(df)).select('name', 'region', 'qty', 'price', 'paid');
  orders.writeCSV(join(folder, 'orders.csv'));
  orders.writeParquet(join(folder, 'orders.parquet'));
  orders.writeIPC(join(folder, 'orders.arrow'));
  orders.writeJSON(join(folder, 'orders.ndjson'), { format: 'lines' });
  const regions = `CREATE TABLE regions(region, manager); INSERT INTO regions VALUES ('north', 'Ana'), ('south', 'Ben')`;
  const database = join(folder, 'regions.db');
  if (regionsFile) writeFileSync(database, regionsFile);
  else regionsFile = readFileSync(writeDatabase(database, regions));
}

/** A line for each column: its name, type and cells. */
export async function showFrame(asked: Frame): Promise<string> {
  const frame = await job.resolve(asked);
  const fields = await schemaOf(frame);
  const rows = await collectCells(slice(frame, 0, 40), fields);
  const line = ({ name, dtype }: (typeof fields)[number], at: number) =>
    `${name} (${typeName(dtype)}): ${rows.map((row) => row[at] ?? 'null').join(' | ')}`;
  return fields.map(line).join('\n');
}

export async function showFormula(formula: string): Promise<string> {
  let printed = '';
  const session = new Session({ job, print: (text) => (printed += text) });
  const { expr, over } = await compileFormula(formula, 'column', df, session, { tables });
  const shown = await showFrame(select(over, [expr]));
  return printed + shown;
}

/** What a script prints, and its last value as a table or as text. An expression is selected from `df`. */
export async function resultOf(code: string, folder = '.'): Promise<{ printed: string; result: Frame | string }> {
  let printed = '';
  const program = {
    path: 'report.py',
    input: () => Readable.from([Buffer.from('a,b\n1,2\n')]),
    output: async (bytes: Uint8Array) => void (printed += Buffer.from(bytes).toString()),
  };
  const session = new Session({ job, files: { ...scriptFiles, program }, folder, print: (text) => (printed += text) });
  const scope = new Scope(session);
  session.table = df;
  for (const [name, frame] of Object.entries({ df, other })) scope.set(name, new FrameValue(frame, false));
  const value = await lastValue(parseScript(code), scope);
  if (value instanceof FrameValue || value instanceof SeriesValue)
    return { printed, result: await session.finished(value.frame) };
  const isExpr = typesOf(value).includes('Expr');
  return { printed, result: isExpr ? select(df, [await session.toExpr(value)]) : await session.text(value) };
}

export async function showScript(code: string, folder?: string): Promise<string> {
  const { printed, result } = await resultOf(code, folder);
  return printed + (typeof result === 'string' ? result : await showFrame(result));
}

/** The message of a failure, and the text that it points at. */
export async function faultOf(code: string, work: Promise<unknown>): Promise<{ message: string; at: string }> {
  const error = await work.then(
    () => new Error('It did not fail.'),
    (error) => error,
  );
  if (!(error instanceof ProblemError)) throw error;
  return { message: error.message, at: code.slice(error.problem.span?.from ?? 0, error.problem.span?.to ?? 0) };
}
