// A pasted pipeline as steps, one for each method of its table.
import { ProblemError, type Problem, type Span } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { compileOthers, compileQuery, type Query } from './query.ts';
import type { JobContext } from '../language/interpreter/job-context.ts';
import { withoutPrompts } from '../language/python/excerpt.ts';
import { Pipeline, type StepDraft } from '../language/python/pipeline.ts';
import { compileStep } from '../steps/compile.ts';

interface Pasted {
  steps: Step[];
  notices: Problem[];
}

/** Where a place in a step's code lies in the pasted text. */
function inPaste({ step: _step, span, ...problem }: Problem, { code, place }: StepDraft, pasted: string): Problem {
  const text = span && code.slice(span.from, span.to);
  const from = text ? [place.from, 0].map((start) => pasted.indexOf(text, start)).find((at) => at >= 0) : undefined;
  const found: Span = text && from !== undefined ? { from, to: from + text.length } : place;
  return { ...problem, span: found } as Problem;
}

async function stepsOf(code: string, query: Query, job: JobContext): Promise<Pasted> {
  const tables = await compileOthers(query, job);
  const pipeline = new Pipeline(code, new Set(tables.keys()));
  const steps: Step[] = [];
  let { frame } = await compileQuery(query, job);
  for (const draft of pipeline.drafts()) {
    const step: Step = { kind: 'polars', code: draft.code };
    const compiled = await compileStep(step, 0, frame, tables, job, query.recipe.functions).catch((error: unknown) =>
      Promise.reject(error instanceof ProblemError ? new ProblemError(inPaste(error.problem, draft, code)) : error),
    );
    frame = compiled.frame;
    steps.push(step);
    pipeline.notices.push(...compiled.notices.map((notice) => inPaste(notice, draft, code)));
  }
  return { steps, notices: pipeline.notices };
}

/** The steps to go after the query's own. Problems point into `pasted`. No file is read but the query's, and none written. */
export async function pasteSteps(pasted: string, query: Query, job: JobContext): Promise<Pasted> {
  const code = withoutPrompts(pasted);
  // An excerpt may start in the middle of a chain.
  const lead = /^\s*\./.test(code) ? '(df' : '';
  const within = (at: number) => Math.min(Math.max(at - lead.length, 0), code.length);
  const moved = ({ span, ...problem }: Problem) =>
    ({ ...problem, span: span && { from: within(span.from), to: within(span.to) } }) as Problem;
  try {
    const { steps, notices } = await stepsOf(lead ? `${lead}${code}\n)` : code, query, job);
    return { steps, notices: notices.map(moved) };
  } catch (error) {
    throw error instanceof ProblemError ? new ProblemError(moved(error.problem)) : error;
  }
}
