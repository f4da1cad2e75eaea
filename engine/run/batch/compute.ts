import { blameCache } from '../../store/write-error.ts';
import { openSpiller } from '../spill/spiller.ts';
import type { JobContext } from '../../language/interpreter/job-context.ts';
import { placed } from '../../language/faults.ts';
import type { Computer } from '../../polars/batch/computer.ts';
import { scanLines, sinkLines } from '../../polars/batch/lines.ts';
import type { BatchCall } from '../../polars/markers/marker.ts';
import { typeName, type DType } from '../../model/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import { ProblemError } from '../../model/problem.ts';
import type { BatchFunction, BatchContext } from './function.ts';
import { BATCH_FUNCTIONS } from './functions.ts';
import { pump } from './pump.ts';

/** Lets `use` have a call's function and its settings, and gives a problem the call's place. */
async function using<T>(
  call: BatchCall,
  job: BatchContext,
  use: (found: BatchFunction<unknown>, settings: unknown) => T | Promise<T>,
): Promise<T> {
  try {
    const load = BATCH_FUNCTIONS[call.name];
    if (!load) throw new Error(`there is no batch function called ${call.name}`);
    const found = await load();
    return await use(found, found.prepare?.(call.settings as never, job) ?? call.settings);
  } catch (thrown) {
    const error = call.span ? placed(thrown, call.span) : thrown;
    if (!(error instanceof ProblemError) || call.step === undefined) throw error;
    throw new ProblemError({ ...error.problem, step: error.problem.step ?? call.step });
  }
}

export function computerFor(job: BatchContext): Computer & Pick<JobContext, 'inferType' | 'inBudget'> {
  const inferred = new Map<string, Promise<DType>>();

  async function inferType(call: BatchCall, inputs: Frame): Promise<DType> {
    const key = JSON.stringify([call, (await schemaOf(inputs)).map(({ dtype }) => typeName(dtype))]);
    const dtype =
      inferred.get(key) ?? using(call, job, (found, settings) => found.dtypeOf?.(settings, inputs) ?? 'Null');
    inferred.set(key, dtype);
    return dtype;
  }

  async function inBudget(frame: Frame, use: (frame: Frame) => Promise<void>): Promise<void> {
    const spiller = openSpiller(job.signal);
    await spiller.inBudget(frame).then(use).finally(spiller.dispose);
  }

  async function written(frame: Frame, write: (sorted: Frame, path: string) => Promise<void>): Promise<string> {
    job.signal.throwIfAborted();
    const path = await job.scratch();
    await inBudget(frame, (sorted) => write(sorted, path)).catch(blameCache);
    return path;
  }
  const save = async (frame: Frame) => scanIpc([await written(frame, sinkIpc)]);

  return {
    resolved: new Map(),
    inferType,
    inBudget,
    save,
    native: async (call, inputs, dtypes, dtype) =>
      job.policy.interpret
        ? undefined
        : using(call, job, (found, settings) => found.native?.(settings, inputs, dtypes, dtype)),
    byColumns: (call, inputs, dtype) =>
      using(call, job, async (found, settings) => save((await found.byColumns?.(settings, inputs, dtype)) ?? inputs)),
    async byRows(call, inputs, dtype, numbered) {
      const fields = await schemaOf(inputs);
      const from = await written(inputs, (rows, path) => sinkLines(rows, fields, path));
      const pass = { call, from, to: await job.scratch(), inputs: fields.map((input) => input.dtype), dtype, numbered };
      await using(call, job, (found, settings) => pump(found, { ...pass, call: { ...call, settings } }, job)).catch(
        blameCache,
      );
      return scanLines(pass.to, dtype);
    },
  };
}
