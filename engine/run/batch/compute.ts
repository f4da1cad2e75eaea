import { blameCache, openSettler } from '../settle.ts';
import { placed } from '../../language/faults.ts';
import type { Computer } from '../../polars/batch/computer.ts';
import { scanLines, sinkLines } from '../../polars/batch/lines.ts';
import type { BatchCall } from '../../polars/batch/marker.ts';
import { typeName, type DType } from '../../polars/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { BatchFunction, BatchPolicy } from './function.ts';
import { BATCH_FUNCTIONS } from './functions.ts';
import { pump } from './pump.ts';

export interface Job {
  signal: AbortSignal;
  policy: BatchPolicy;
  report(progress: { done: number; rows: number }): void;
  notices: Map<string, Problem>;
  /** The path of a new file, which lasts as long as the job. */
  scratch(): Promise<string>;
}

/** Lets `use` have a call's function, and gives a problem the call's place. */
async function using<T>(call: BatchCall, use: (found: BatchFunction<unknown>) => T | Promise<T>): Promise<T> {
  try {
    const load = BATCH_FUNCTIONS[call.name];
    if (!load) throw new Error(`there is no batch function called ${call.name}`);
    return await use((await load()) as BatchFunction<unknown>);
  } catch (thrown) {
    const error = call.span ? placed(thrown, call.span) : thrown;
    if (!(error instanceof ProblemError) || call.step === undefined) throw error;
    throw new ProblemError({ ...error.problem, step: error.problem.step ?? call.step });
  }
}

const inferred = new WeakMap<BatchCall, Map<string, Promise<DType>>>();

async function dtypeOf(call: BatchCall, inputs: Frame): Promise<DType> {
  const key = (await schemaOf(inputs)).map(({ dtype }) => typeName(dtype)).join();
  const known = inferred.get(call) ?? new Map<string, Promise<DType>>();
  const dtype = known.get(key) ?? using(call, (found) => found.dtypeOf?.(call.settings, inputs) ?? 'Null');
  inferred.set(call, known.set(key, dtype));
  return dtype;
}

export function computerFor(job: Job): Computer {
  async function written(frame: Frame, write: (sorted: Frame, path: string) => Promise<void>): Promise<string> {
    job.signal.throwIfAborted();
    const [path, { settle, dispose }] = [await job.scratch(), openSettler(job.signal)];
    await settle(frame)
      .then((sorted) => write(sorted, path))
      .catch(blameCache)
      .finally(dispose);
    return path;
  }
  const save = async (frame: Frame) => scanIpc([await written(frame, sinkIpc)]);

  return {
    dtypeOf,
    save,
    native: async (call, inputs, dtypes, dtype) =>
      job.policy.interpret ? undefined : using(call, (found) => found.native?.(call.settings, inputs, dtypes, dtype)),
    byColumns: (call, inputs, dtype) =>
      using(call, async (found) => save((await found.byColumns?.(call.settings, inputs, dtype)) ?? inputs)),
    async byRows(call, inputs, dtype, numbered) {
      const fields = await schemaOf(inputs);
      const from = await written(inputs, (rows, path) => sinkLines(rows, fields, path));
      const pass = { call, from, to: await job.scratch(), inputs: fields.map((input) => input.dtype), dtype, numbered };
      await using(call, (found) => pump(found, pass, job)).catch(blameCache);
      return scanLines(pass.to, dtype);
    },
  };
}
