import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { withJob, type Job } from '../engine/run/batch/job.ts';
import { checkExport, runExport, type ExportJob } from '../engine/export/export.ts';
import { withinMemory } from '../engine/run/memory.ts';
import { columnsToProve } from '../engine/export/prove.ts';
import { scannedPaths } from '../engine/polars/plan-tree.ts';
import { statesOf } from '../engine/store/file-watch.ts';
import { writeSafely } from '../engine/store/safe-write.ts';
import type { Work } from '../engine/model/channel.ts';
import type { ExportProgress } from '../engine/model/export-options.ts';
import { progressInWords } from '../engine/model/export-progress.ts';
import { ProblemError } from '../engine/model/problem.ts';
import { counted } from '../engine/model/problems/wording.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { prepareQuery, type Query } from '../engine/run/query.ts';
import { namingOtherHosts, policyOf } from './llm-policy.ts';
import { prepare, type ReadReport } from './read-task.ts';
import { print } from './terminal.ts';
import type { Output } from './write-flags.ts';
import { scriptFiles } from '../engine/script-files.ts';

const targetOf = ({ path, overwrite = false }: Output): ExportJob['target'] =>
  path === undefined || path === '-' ? null : { path: isUrl(path) ? path : resolve(path), overwrite };

async function write(from: ExportJob['from'], output: Output, { signal, report }: Work<ReadReport>): Promise<null> {
  const job = { from, target: targetOf(output), options: output.options };
  // Progress would land between the rows on a terminal that shows both.
  const quiet = job.target === null && process.stdout.isTTY;
  if (quiet) report('');
  const started = Date.now();
  const writing = (progress: ExportProgress): string =>
    `${progress.computing ? 'Computing' : 'Writing'} ${progressInWords(progress, Date.now() - started)}`;
  const { notices } = await runExport(job, { signal, report: (progress) => quiet || report(writing(progress)) }).catch(
    async (error: unknown) => Promise.reject(await namingOtherHosts(error, from)),
  );
  notices.forEach(report);
  return null;
}

async function writePython(query: Query, output: Output): Promise<null> {
  const printed =
    output.script === 'dask'
      ? (await import('../engine/run/cluster/print-dask.ts')).printDask
      : (await import('../engine/run/print-python.ts')).printPython;
  const script = await withJob({}, (job) => printed(query, job));
  const target = targetOf(output);
  const write = isUrl(target?.path ?? '')
    ? (await import('../engine/store/remote/to-store.ts')).writeToStore
    : writeSafely;
  await (target ? write(target, (draft) => writeFile(draft, script)) : print(script));
  return null;
}

export async function writeRecipe(recipe: Recipe, output: Output, work: Work<ReadReport>): Promise<null> {
  if (!output.script) await checkExport({ target: targetOf(output), options: output.options });
  const prove = output.script ? undefined : columnsToProve(recipe, output.options, targetOf(output)?.path ?? null);
  const query = await prepareQuery(
    recipe,
    (source, lead) => prepare(source, work, source === recipe.source ? prove : undefined, lead),
    output.script ? undefined : 'result',
  );
  if (output.script) return writePython(query, output);
  return write({ ...query, policy: policyOf(output.llm) }, output, work);
}

export interface ScriptRun {
  script: string;
  /** The script's file, unless it came from a pipe, which may have been standard input. */
  origin: { path?: string; tookInput: boolean };
  output: Output;
}

async function* standardInput(): AsyncIterable<Uint8Array> {
  if (!process.stdin.readableEnded) yield* process.stdin;
}

async function runAndWrite({ script, origin, output }: ScriptRun, job: Job, work: Work<ReadReport>): Promise<null> {
  await checkExport({ target: targetOf(output), options: output.options });
  const program = { path: origin.path, input: origin.tookInput ? undefined : standardInput, output: print };
  const { runScript } = await import('../engine/language/script.ts');
  const { frame, notices, blame } = await withinMemory(() =>
    runScript(script, job, { print: (text) => void print(text), files: { ...scriptFiles, program } }),
  ).finally(() => print(''));
  notices.forEach(work.report);
  if (frame) {
    work.report(statesOf(scannedPaths(frame)));
    return withinMemory(() => job.resolve(frame))
      .then((rows) => write(rows, output, work))
      .catch(async (error: unknown) => Promise.reject(await blame(await namingOtherHosts(error, frame))));
  }
  if (targetOf(output) === null) return null;
  throw new ProblemError({
    kind: 'bad-option',
    option: '-o',
    reason: 'needs a script whose last expression is a frame',
  });
}

export const writeScript = (run: ScriptRun, work: Work<ReadReport>): Promise<null> =>
  withJob(
    {
      signal: work.signal,
      policy: policyOf(run.output.llm),
      report: ({ done }) => work.report(`Computing ${counted(done, 'row')}`),
    },
    (job) => runAndWrite(run, job, work).finally(() => job.notices().forEach(work.report)),
  );
