import { SvelteMap } from 'svelte/reactivity';
import { llmHostsOf } from '../../engine/steps/kinds/index.ts';
import { askEngine } from '../link/engine.ts';
import { messages } from '../notices/messages.svelte.ts';
import { forgetLlmCounts } from '../tabs/step-counts.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

export class Run {
  readonly controller = new AbortController();
  /** Undefined until the user has said yes. */
  progress = $state.raw<{ done: number; rows: number }>();

  constructor(readonly host: string) {}
}

/** A sheet has one run at a time. */
export const runs = new SvelteMap<Sheet, Run>();

/** Answers are shared, so new ones may change any sheet that has an LLM step, and its counts. */
function showAnswers(): void {
  forgetLlmCounts();
  for (const sheet of workspace.sheets) if (!sheet.asleep && llmHostsOf(sheet.recipe)) sheet.wake();
}

/** Asks the engine to send an expression's rows. The engine has main ask the user. */
export async function send(sheet: Sheet, id: string, host: string): Promise<void> {
  if (runs.has(sheet)) return;
  const run = new Run(host);
  runs.set(sheet, run);
  // Closing the tab cancels the run, so that no money is spent where its progress cannot be seen.
  const unwatch = $effect.root(() => {
    $effect(() => {
      if (!workspace.sheets.includes(sheet)) run.controller.abort();
    });
  });
  try {
    const report = (progress: Run['progress']): void => void (run.progress = progress);
    await askEngine('askLlm', { recipe: sheet.recipe, id }, { signal: run.controller.signal, report });
  } finally {
    unwatch();
    runs.delete(sheet);
    // The answers so far are on disk, even after a cancel or an error.
    if (run.progress) showAnswers();
  }
}

export async function forgetAnswers(): Promise<void> {
  if (runs.size > 0) return messages.warn('Rows are being sent. Wait for their answers, or cancel, first.');
  if (!(await askEngine('forgetAnswers', null))) return;
  showAnswers();
  messages.say('The saved LLM answers were deleted.');
}
