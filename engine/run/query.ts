import type { BatchPolicy } from './batch/function.ts';
import { leadOf, type Asked } from './needed.ts';
import { compileSteps, type CompiledSteps } from '../steps/compile.ts';
import { withoutIdleTables } from '../steps/kinds/index.ts';
import type { JobContext } from '../language/interpreter/job-context.ts';
import type { Frame } from '../polars/frame.ts';
import type { Problem } from '../model/problem.ts';
import type { Recipe, Source } from '../model/recipe.ts';
import type { Learnt } from '../model/remembered.ts';
import type { Table } from '../formats/table.ts';
import type { FileState } from '../store/file-watch.ts';

/** A recipe whose sources are ready: all that a job needs to run it. It is plain data. */
export interface Query {
  recipe: Recipe;
  table: Table;
  /** The recipe's further tables, by name. */
  others: Map<string, Query>;
  /** What the functions in its steps may do in this job. */
  policy?: BatchPolicy;
}

/** `lead` is given where a table with only what its steps need would do. */
export type PrepareTable = (source: Source, lead?: Recipe) => Promise<Table>;

/** Without `asked`, every source is read whole. */
export async function prepareQuery(whole: Recipe, prepare: PrepareTable, asked?: Asked): Promise<Query> {
  const recipe = withoutIdleTables(whole);
  const table = await prepare(recipe.source, asked && leadOf(recipe, asked));
  const others = new Map<string, Query>();
  for (const other of recipe.tables ?? [])
    others.set(other.name, await prepareQuery(other.recipe, prepare, asked && 'result'));
  return { recipe, table, others };
}

/** The query with only the steps before the one at `index`. */
export const queryBefore = <Q extends Query>(query: Q, index: number): Q => ({
  ...query,
  recipe: { ...query.recipe, steps: query.recipe.steps.slice(0, index) },
});

/** The plans of the query's further tables, by name. */
export async function compileOthers({ others }: Query, job: JobContext): Promise<Map<string, Frame>> {
  const frames = new Map<string, Frame>();
  for (const [name, other] of others) frames.set(name, (await compileQuery(other, job)).frame);
  return frames;
}

export async function compileQuery(query: Query, job: JobContext): Promise<CompiledSteps> {
  const { recipe, table } = query;
  return compileSteps(table.frame, recipe.steps, job, await compileOthers(query, job), recipe.functions, table.columns);
}

/** What the readers had to say about the query's sources. */
export const noticesOf = ({ table, others }: Query): Problem[] => [
  ...table.notices,
  ...[...others].flatMap(([name, other]) =>
    noticesOf(other).map((notice) => ({ ...notice, within: [name, ...(notice.within ?? [])] })),
  ),
];

/** For each table that was read, which an idle one was not. */
export const learntBy = ({ table, others }: Query): Learnt => [table.learnt, ...[...others.values()].flatMap(learntBy)];

/** The files of the query's source and of its further tables, as they were read. */
export const filesRead = ({ table, others }: Query): FileState[] => [
  ...(table.files ?? []),
  ...[...others.values()].flatMap(filesRead),
];

/** The query's source, with its URLs replaced by their copies. */
export const onThisMachine = ({ recipe: { source }, table: { copies } }: Pick<Query, 'recipe' | 'table'>): Source =>
  copies ? { ...source, files: copies.map(({ path }) => path) } : source;
