// A recipe as a script for a Dask cluster: a task for each file, and Dask's shuffle before each step with keys.
import type { JobContext } from '../../language/interpreter/job-context.ts';
import { ProblemError } from '../../model/problem.ts';
import { compileStep } from '../../steps/compile.ts';
import { factsOf, llmHostsOf, titleOf } from '../../steps/kinds/index.ts';
import { isNearJoin } from '../../steps/parts/near-join.ts';
import { placeholders } from '../../steps/placeholders.ts';
import { totallingIn } from '../../steps/totals/following.ts';
import { printable } from '../print-edits.ts';
import { define, importsOf, withDefinitions } from '../print-python.ts';
import { printStep } from '../print-step.ts';
import { queryBefore, type Query } from '../query.ts';
import { expectsUniqueKeys } from '../repeated-keys.ts';
import { spreadFiles } from './files.ts';
import { HEADING, Program } from './program.ts';
import { spreadStep, type StepContext, type Partitioned, type Broadcast } from './spread-step.ts';
import { checkUniqueKeys } from './unique-keys.ts';

/** A further table of one file up to this size is worked out once, and sent to every task. */
const WHOLE_BYTES = 2 ** 25;

const isSmall = ({ table, others }: Query): boolean =>
  (table.copies ?? table.files ?? []).length <= 1 &&
  (table.files ?? []).every(({ size }) => size <= WHOLE_BYTES) &&
  [...others.values()].every(isSmall);

async function wholeTable(query: Query, program: Program, job: JobContext): Promise<Broadcast> {
  const [name, blocks] = [program.name('table'), [] as string[]];
  const frame = await define(name, query, blocks, job);
  program.blocks.push(...blocks.map((block) => block.trim()));
  return { frame, variable: program.assign('whole', `dask.delayed(${name}.collect())`) };
}

/** A small table is one query, so the two sides of each join to check are worked out again. */
async function checkWholeTable(query: Query, label: string, program: Program, job: JobContext): Promise<void> {
  const { recipe, others } = query;
  for (const [name, other] of others) await checkWholeTable(other, name, program, job);
  for (const [index, step] of recipe.steps.entries()) {
    if (step.off || !expectsUniqueKeys(step) || isNearJoin(step)) continue;
    const before = queryBefore(query, index);
    const [own, other] = [await wholeTable(before, program, job), others.get(step.table)];
    const sides = { own, other: other ? await wholeTable(other, program, job) : own };
    await checkUniqueKeys(step, index, label, sides, program);
  }
}

async function furtherTable(
  query: Query,
  label: string,
  program: Program,
  job: JobContext,
): Promise<Partitioned | Broadcast> {
  if (!isSmall(query) || llmHostsOf(query.recipe)) return spreadTable(query, label, program, job);
  const table = await wholeTable(query, program, job);
  await checkWholeTable(query, label, program, job);
  return table;
}

/** `label` is the name of a further table. */
async function spreadTable(query: Query, label: string | undefined, program: Program, job: JobContext) {
  const { recipe, table, others } = query;
  const tables = new Map<string, Partitioned | Broadcast>();
  for (const [other, further] of others) tables.set(other, await furtherTable(further, other, program, job));
  const frames = new Map([...tables].map(([name, { frame }]) => [name, frame]));
  const { parts, takesFiles } = await spreadFiles(query, label, program, job);
  program.blocks.push(...placeholders(recipe).map((block) => block.trim()));
  const ownNames = new Map([...frames.keys()].map((name) => [name, name]));
  const prefix = label === undefined ? '' : `${program.name('table')}_`;
  let spread: Partitioned = { parts, links: [], uses: new Map(), frame: table.frame, order: 'parts' };
  for (const [index, step] of recipe.steps.entries()) {
    if (step.off || step.kind === 'format') continue;
    const { llmHosts, summarises = false } = factsOf(step);
    const context: StepContext = {
      program,
      job,
      tables: new Map(tables).set('df', spread),
      sortsLoosely: summarises && step.kind !== 'polars',
      compile: async (part, frame, named, within) =>
        (await compileStep(part, index, frame, named, within, recipe.functions, table.columns)).frame,
      refusal: (why) =>
        new ProblemError({ kind: 'step-not-for-cluster', number: index + 1, title: titleOf(step), why, table: label }),
    };
    if (llmHosts) throw context.refusal('model');
    if (label === undefined && index === totallingIn(recipe.steps)?.index) throw context.refusal('totals');
    const [shown, own, { frame }] = [await printable(query, index), spread, spread];
    spread = await spreadStep(
      shown,
      async () => {
        const compiled = await compileStep(shown, index, frame, frames, job, recipe.functions, table.columns);
        return printStep(compiled, `${prefix}step_${index + 1}`, ownNames);
      },
      context,
    );
    if (expectsUniqueKeys(step))
      await checkUniqueKeys(step, index, label, { own, other: tables.get(step.table) ?? own }, program);
  }
  return { ...spread, takesFiles };
}

export async function printDask(query: Query, job: JobContext): Promise<string> {
  const program = new Program();
  const spread = await spreadTable(query, undefined, program, job);
  const ending = program.ending(program.run(spread), spread.takesFiles);
  const body = withDefinitions(program.blocks.join('\n\n\n'));
  return `${HEADING}\n\n${importsOf(body, program.imports)}\n\n${[body, ...ending].join('\n\n\n')}\n`;
}
