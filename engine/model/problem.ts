import { boundsWording, type BoundsProblem } from './problems/bounds.ts';
import { chartWording, type ChartProblem } from './problems/chart.ts';
import { compareWording, type CompareProblem } from './problems/compare.ts';
import { csvWording, type CsvProblem } from './problems/csv.ts';
import { databaseWording, type DatabaseProblem } from './problems/database.ts';
import { editsWording, type EditsProblem } from './problems/edits.ts';
import { engineWording, type EngineProblem } from './problems/engine.ts';
import { exportWording, type ExportProblem } from './problems/export.ts';
import { fileWording, type FileProblem } from './problems/file.ts';
import { functionsWording, type FunctionsProblem } from './function-problems.ts';
import { languageWording, type LanguageProblem } from './problems/language.ts';
import { llmWording, type LlmProblem } from './problems/llm.ts';
import { recipeWording, type RecipeProblem } from './problems/recipe.ts';
import { remoteWording, type RemoteProblem } from './problems/remote.ts';
import { reshapeWording, type ReshapeProblem } from './problems/reshape.ts';
import { sourceWording, type SourceProblem } from './problems/source.ts';
import { PLAIN, POLARS, type Terms } from './problems/terms.ts';
import { counted, type Wording } from './problems/wording.ts';
import { xlsxWording, type XlsxProblem } from './problems/xlsx.ts';
import type { ReadOptions } from './read-options.ts';

/** Offsets into a formula or a script, in UTF-16 units. */
export interface Span {
  from: number;
  to: number;
}

/**
 * A one-click remedy that loses no content: options to merge into the source's own. Lists are added to, not replaced.
 */
export interface Fix {
  label: string;
  options: ReadOptions;
}

export interface Place {
  column?: string;
  /** An index into the recipe's steps. */
  step?: number;
  span?: Span;
  /** The names that lead to the further table that the problem is about. Its fixes are for that table's source. */
  within?: string[];
  /** The file that the problem is in, for a table of several files, and how many `others` have the same problem. */
  member?: { file: string; others: number };
  fixes?: Fix[];
}

type Cause =
  | FileProblem
  | FunctionsProblem
  | BoundsProblem
  | ChartProblem
  | CsvProblem
  | DatabaseProblem
  | EditsProblem
  | XlsxProblem
  | SourceProblem
  | RecipeProblem
  | ReshapeProblem
  | CompareProblem
  | LanguageProblem
  | LlmProblem
  | ExportProblem
  | RemoteProblem
  | EngineProblem;

/** An error or a warning as plain data, so that it survives IPC and every surface words it alike. */
export type Problem = Cause & Place;

const WORDING: Wording<Cause> = {
  ...fileWording,
  ...functionsWording(worded),
  ...boundsWording,
  ...chartWording,
  ...csvWording,
  ...databaseWording,
  ...editsWording,
  ...xlsxWording,
  ...sourceWording,
  ...recipeWording,
  ...reshapeWording,
  ...compareWording,
  ...languageWording,
  ...llmWording,
  ...exportWording,
  ...remoteWording,
  ...engineWording,
};

function worded(problem: Problem, terms: Terms): string {
  const sentence = (WORDING[problem.kind] as (cause: Cause, terms: Terms) => string)(problem, terms);
  const { file, others = 0 } = problem.member ?? {};
  if (file === undefined) return sentence;
  return `In “${file}”${others > 0 ? ` (and likewise in ${counted(others, 'other file')})` : ''}: ${sentence}`;
}

/** In Polars' words, for the CLI and for scripts. */
export const describe = (problem: Problem): string => worded(problem, POLARS);

/** In a spreadsheet user's words, for the app. */
export const explain = (problem: Problem): string => worded(problem, PLAIN);

/** The tooltip of what `explain` says, where Polars' words differ. */
export function tipOf(problem: Problem): string | undefined {
  const described = describe(problem);
  return described === explain(problem) ? undefined : `In Polars’ words: ${described}`;
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(describe(problem));
    this.problem = problem;
  }
}

export const badOption = (option: string, reason: string): ProblemError =>
  new ProblemError({ kind: 'bad-option', option, reason });

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  if (error instanceof Error && error.name === 'AbortError') return { kind: 'cancelled' };
  if (error instanceof RangeError && /call stack/i.test(error.message)) return { kind: 'over-budget', of: 'depth' };
  return { kind: 'unexpected', detail: error instanceof Error ? error.message : String(error) };
}
