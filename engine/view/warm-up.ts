import { frameOf } from '../language/columns.ts';
import { noJob } from '../language/interpreter/job-context.ts';
import { compileSteps } from '../steps/compile.ts';
import { countRows } from '../polars/run.ts';

/** Loads Polars and runs the compiler once while a process waits, so that its first real call is as quick as a second. */
export async function warmUp(): Promise<void> {
  const sample = frameOf([
    { name: 'a', values: ['a'] },
    { name: 'n', values: [1n] },
  ]);
  const { frame } = await compileSteps(sample, [{ kind: 'filter', formula: "a == 'a' and n > 0" }], noJob());
  await countRows(frame);
}
