<script lang="ts">
  import { describe } from '../../engine/model/problem.ts';
  import LostEdits from '../grid/LostEdits.svelte';
  import LlmStrip from '../llm/LlmStrip.svelte';
  import { isLlmNotice } from '../llm/notices.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import Banner from '../notices/Banner.svelte';
  import { actionsOn, type ProblemNotice } from './problem-notices.ts';

  const FOLDED = 2;

  const { sheet, trouble }: { sheet: Sheet; trouble: ProblemNotice | undefined } = $props();
  // Those that ask for a choice come first, so that the fold does not hide them.
  const notices = $derived(
    (sheet.rows?.notices ?? [])
      .filter((one) => !isLlmNotice(one) && one.kind !== 'lost-edits' && !sheet.dismissed.includes(describe(one)))
      .sort((a, b) => Number(actionsOn(sheet, a).length === 0) - Number(actionsOn(sheet, b).length === 0)),
  );
  const folds = $derived(notices.length > FOLDED + 1);
  let unfolded = $state(false);
</script>

<!-- Below the grid, so that a late warning does not move the rows. -->
<section aria-label="Notices">
  {#if trouble}<Banner {...trouble} />{/if}
  {#if sheet.engine === 'restarted'}
    <Banner
      tone="warning"
      text="The engine stopped and was restarted. Your steps are kept."
      ondismiss={() => (sheet.engine = 'fine')}
    />
  {/if}
  <LostEdits {sheet} />
  <LlmStrip {sheet} />
  {#each folds && !unfolded ? notices.slice(0, FOLDED) : notices as notice, index (index)}
    <Banner
      tone="warning"
      text={notice.within ? `In the table “${notice.within.at(-1)}”: ${describe(notice)}` : describe(notice)}
      actions={actionsOn(sheet, notice)}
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
    anchor-name: --notices;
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
