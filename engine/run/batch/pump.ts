// Feeds a file of inputs through a function, a batch at a time, into a file of results.
import { createReadStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import type { BatchCall } from '../../polars/markers/marker.ts';
import type { DType } from '../../model/dtype.ts';
import type { Physical } from '../../polars/inline.ts';
import { ProblemError } from '../../model/problem.ts';
import type { BatchFunction, BatchRun, BatchContext } from './function.ts';

export interface Pass {
  call: BatchCall;
  from: string;
  to: string;
  inputs: DType[];
  dtype: DType;
  /** The lines of `from` are the rows of the table. */
  numbered: boolean;
}

const BATCH_ROWS = 4096;
/** Long cells make a batch shorter. */
const BATCH_CHARACTERS = 4_000_000;
const REPORT_MS = 100;

async function countLines(path: string): Promise<number> {
  let lines = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return lines;
}

async function* batchesIn(path: string, rows: number): AsyncGenerator<Record<number, Physical>[]> {
  let [lines, size, rest] = [[] as string[], 0, ''];
  for await (const chunk of createReadStream(path, 'utf8') as AsyncIterable<string>) {
    const pieces = chunk.split('\n');
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() ?? '';
    for (const line of pieces) {
      size += line.length;
      if (lines.push(line) < rows && size < BATCH_CHARACTERS) continue;
      yield JSON.parse(`[${lines.join()}]`);
      [lines, size] = [[], 0];
    }
  }
  if (lines.length > 0) yield JSON.parse(`[${lines.join()}]`);
}

/** `JSON.stringify` escapes half of a surrogate pair, which UTF-8 cannot hold. */
const wellFormed = (json: string): string =>
  json.includes('\\ud')
    ? json.replace(/\\(?:\\|ud[89a-f]..)/g, (found) => (found === '\\\\' ? found : '\ufffd'))
    : json;

export async function pump(batchFunction: BatchFunction<unknown>, pass: Pass, job: BatchContext): Promise<void> {
  const { call, inputs, dtype } = pass;
  const rows = await countLines(pass.from);
  const place = { ...(call.step !== undefined && { step: call.step }), span: call.span };
  let [done, reported] = [0, -Infinity];
  const run: BatchRun = {
    inputs,
    dtype,
    reads: call.reads ?? [],
    rows,
    policy: job.policy,
    signal: job.signal,
    advance(more) {
      if (performance.now() - reported < REPORT_MS && done + more < rows) return;
      reported = performance.now();
      job.report({ done: done + more, rows });
    },
    rowOf: (at) => (pass.numbered ? done + at + 1 : undefined),
    failure: (at, cause, given) =>
      new ProblemError({
        kind: 'row-failed',
        row: run.rowOf(at),
        given,
        cause,
        ...place,
        span: cause.span ?? call.span,
      }),
    notice(problem) {
      const key = JSON.stringify([problem.kind, place, 'id' in problem && problem.id]);
      job.notices.set(key, { ...place, ...problem });
    },
  };

  const worker = await batchFunction.open(call.settings, run);
  try {
    const results = await open(pass.to, 'wx');
    try {
      for await (const batch of batchesIn(pass.from, worker.batchRows ?? BATCH_ROWS)) {
        job.signal.throwIfAborted();
        const cells = await worker.compute(inputs.map((_, at) => batch.map((row) => row[at] ?? null)));
        if (cells.length !== batch.length) throw new Error(`${call.name} gave ${cells.length} of ${batch.length} rows`);
        await results.appendFile(wellFormed(cells.map((cell) => `{"0":${JSON.stringify(cell)}}\n`).join('')));
        done += batch.length;
        run.advance(0);
      }
    } finally {
      await results.close();
    }
  } finally {
    await worker.close?.();
    await rm(pass.from, { force: true });
  }
}
