<script lang="ts">
  import { explain } from '../../engine/model/problem.ts';
  import CompareStrip from './CompareStrip.svelte';
  import LostEdits from '../grid/LostEdits.svelte';
  import LlmStrip from '../llm/LlmStrip.svelte';
  import { isLlmNotice } from '../llm/notices.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import Banner from '../notices/Banner.svelte';
  import NoticeList from '../notices/NoticeList.svelte';
  import { actionsOn, type ProblemNotice } from './problem-notices.ts';

  const { sheet, trouble }: { sheet: Sheet; trouble: ProblemNotice | undefined } = $props();
  const notices = $derived(
    (sheet.rows?.notices ?? []).filter(
      (one) =>
        !isLlmNotice(one) && !['lost-edits', 'compared'].includes(one.kind) && !sheet.dismissed.includes(explain(one)),
    ),
  );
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
  <CompareStrip {sheet} />
  <NoticeList {notices} actionsOf={(notice) => actionsOn(sheet, notice)} ondismiss={(some) => sheet.dismiss(some)} />
</section>

<style>
  section {
    anchor-name: --notices;
    flex: none;
    max-height: 45%;
    overflow-y: auto;
  }
</style>
