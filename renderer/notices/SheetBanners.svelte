<script lang="ts">
  import { describe, type Problem } from '../../engine/protocol/problem.ts';
  import { run } from '../commands/actions.ts';
  import { switched } from '../steps/edits.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import Banner from './Banner.svelte';
  import type { Action } from './messages.svelte.ts';

  const FOLDED = 2;

  const { tab, sheet }: { tab: Tab; sheet: Sheet } = $props();
  const problem = $derived(sheet.viewer.problem);
  const notices = $derived((sheet.rows?.notices ?? []).filter((one) => !sheet.dismissed.includes(describe(one))));
  const reload: Action = { label: 'Reload', run: () => tab.reload() };
  const retry: Action = { label: 'Try Again', run: () => sheet.retry() };
  const folds = $derived(notices.length > FOLDED + 1);
  let unfolded = $state(false);

  function waysOut(problem: Problem): Action[] {
    const { step: index = -1, kind } = problem;
    const step = sheet.steps[index];
    if (kind === 'changed-file' || kind === 'missing-file') return [reload];
    if (step) return [{ label: 'Switch It Off', run: () => sheet.setSteps(sheet.steps.with(index, switched(step))) }];
    const undo = sheet.history.canUndo ? [{ label: 'Undo Last Change', run: () => sheet.undo() }] : [];
    if (['engine-stopped', 'cancelled', 'unexpected'].includes(kind)) return [retry, ...undo];
    return [...sheet.fixesOf(problem), ...undo, { label: 'Read Options…', run: () => run('readOptions') }];
  }

  function sentenceOf(problem: Problem): string {
    if (sheet.engine === 'given-up') return 'The engine keeps stopping, so it was not restarted. Your steps are kept.';
    if (problem.kind === 'cancelled') return 'Stopped before the steps had been computed.';
    return problem.step === undefined ? describe(problem) : `Step ${problem.step + 1}: ${describe(problem)}`;
  }
</script>

<!-- Below the grid, so that a late warning does not move the rows. -->
<section aria-label="Notices">
  {#if tab.problem}
    <Banner tone="error" text={describe(tab.problem)} actions={[reload]} />
  {:else if tab.onDisk !== 'same'}
    {const what = $derived(tab.onDisk === 'gone' ? 'has been moved or deleted' : 'has changed on disk')}
    <Banner tone="warning" text="“{tab.name}” {what}. Reloading keeps your steps." actions={[reload]} />
  {:else if problem}
    <Banner
      tone={problem.kind === 'cancelled' ? 'info' : 'error'}
      text={sentenceOf(problem)}
      actions={waysOut(problem)}
    />
  {/if}
  {#if sheet.engine === 'restarted'}
    <Banner
      tone="warning"
      text="The engine stopped and was restarted. Your steps are kept."
      ondismiss={() => (sheet.engine = 'fine')}
    />
  {/if}
  {#each folds && !unfolded ? notices.slice(0, FOLDED) : notices as notice, index (index)}
    <Banner
      tone="warning"
      text={describe(notice)}
      actions={sheet.fixesOf(notice)}
      ondismiss={() => sheet.dismiss([notice])}
    />
  {/each}
  {#if folds}
    <div class="more">
      <button class="quiet small" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
        {unfolded ? 'Show fewer' : `Show ${notices.length - FOLDED} more`}
      </button>
      <button class="quiet small" onclick={() => sheet.dismiss(notices)}>Dismiss all</button>
    </div>
  {/if}
</section>

<style>
  section {
    flex: none;
    max-height: 45%;
    overflow-y: auto;
  }

  .more {
    position: sticky;
    bottom: 0;
    padding: 1px 23px;
    border-top: 1px solid var(--line-strong);
    background: var(--warning-wash);
  }
</style>
