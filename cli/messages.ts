// Problems and progress, on standard error.
import { harmless } from '../engine/model/harmless.ts';
import { describe, type Problem, type Span } from '../engine/model/problem.ts';
import type { Step } from '../engine/model/recipe.ts';
import type { FileWatch } from '../engine/store/file-watch.ts';
import { maskSecrets } from '../engine/store/remote/mask.ts';
import { HOW_TO_GIVE_IT, HOW_TO_SIGN_IN } from './password.ts';
import { flagsOf } from './read-flags.ts';
import type { ReadReport } from './read-task.ts';
import { shellWord } from './shell-words.ts';

/** What a problem's `span` points into: a recipe's steps, or a named script. */
export type Quoted = { steps: Step[] } | { name: string; script: string };

const CLEAR_LINE = '\r\x1b[K';
let progressShown = false;

/** One line that is rewritten in place, on a terminal only. Empty text clears it. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || (!text && !progressShown)) return;
  process.stderr.write(CLEAR_LINE + text);
  progressShown = text !== '';
}

/** At most this many characters of a line are quoted, around the problem's place. */
const QUOTED = 400;

function underline(code: string, { from, to }: Span): string[] {
  const lineStart = from === 0 ? 0 : code.lastIndexOf('\n', from - 1) + 1;
  const [whole = ''] = maskSecrets(code).slice(lineStart).split(/\r?\n/, 1);
  const skipped = whole.length > QUOTED ? Math.max(0, from - lineStart - QUOTED / 2) : 0;
  const [before, after] = [skipped > 0 ? '…' : '', whole.length > skipped + QUOTED ? '…' : ''];
  const line = before + whole.slice(skipped, skipped + QUOTED) + after;
  const start = lineStart + skipped - before.length;
  const marked = harmless(line.slice(from - start, to - start));
  return [harmless(line), ' '.repeat(harmless(line.slice(0, from - start)).length) + '^'.repeat(marked.length || 1)];
}

function placeOf({ step, span }: Problem, quoted?: Quoted): string[] {
  if (!quoted) return [];
  if ('script' in quoted) {
    if (!span) return [];
    const lines = quoted.script.slice(0, span.from).split('\n');
    const column = (lines.at(-1)?.length ?? 0) + 1;
    return [`${harmless(quoted.name)}, line ${lines.length}, column ${column}:`, ...underline(quoted.script, span)];
  }
  const broken = step === undefined ? undefined : quoted.steps[step];
  if (step === undefined || !broken) return [];
  const code = 'formula' in broken ? broken.formula : 'code' in broken ? broken.code : undefined;
  const title = `in step ${step + 1} (${broken.kind})`;
  return code === undefined ? [title] : [`${title}:`, ...underline(code, span ?? { from: 0, to: code.length })];
}

function hintsFor(problem: Problem): string[] {
  if (problem.kind === 'needs-password') return [problem.site ? HOW_TO_SIGN_IN : HOW_TO_GIVE_IT];
  if (problem.kind === 'alike-keys') return ['To match them: skimsheet diff --loose'];
  return problem.kind === 'ambiguous-key' && !problem.paired ? ['To pair them: skimsheet diff --in-order'] : [];
}

export function tell(level: 'error' | 'warning', problem: Problem, quoted?: Quoted): void {
  const fixes = (problem.fixes ?? []).map(({ label, options }) =>
    harmless(`${label}: ${flagsOf(options).map(shellWord).join(' ')}`),
  );
  const hints = hintsFor(problem);
  const isNote = problem.kind === 'compared';
  const details = isNote ? [] : [...placeOf(problem, quoted), ...fixes, ...hints].map((line) => `  ${line}\n`);
  showProgress('');
  process.stderr.write(`${isNote ? 'note' : level}: ${harmless(describe(problem))}\n${details.join('')}`);
}

/** A problem that ends the command, with the text that it points into. */
export class Failure extends Error {
  readonly problem: Problem;
  readonly quoted?: Quoted;

  constructor(problem: Problem, quoted?: Quoted) {
    super(describe(problem));
    this.problem = problem;
    this.quoted = quoted;
  }
}

const QUIET_MS = 300;

/** Prints a task's warnings at once, and its progress after `QUIET_MS`. */
export function reporter(quoted?: Quoted, files?: FileWatch): (news: ReadReport) => void {
  const started = Date.now();
  return (news) =>
    typeof news === 'string'
      ? showProgress(Date.now() - started > QUIET_MS ? news : '')
      : Array.isArray(news)
        ? files?.add(news)
        : tell('warning', news, quoted);
}
