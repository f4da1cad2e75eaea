<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { focusGrid } from '../controls/focus.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { backToLastStep } from './changes.ts';
  import { pointOf } from './summary.ts';

  const { sheet }: { sheet: Sheet } = $props();

  function back(): void {
    backToLastStep(sheet);
    focusGrid();
  }
</script>

<div class="line">
  <History size={14} />
  <p class="grow" role="status">
    <strong>Showing the table {pointOf(sheet.steps.length, sheet.whole.steps.length)}.</strong>
    New steps go in here, and an export holds these rows.
  </p>
  <button class="small primary" onclick={back}>Back to Last Step</button>
</div>

<style>
  div {
    flex: none;
    gap: 8px;
    padding: 4px 8px 4px 12px;
    border-bottom: 1px solid var(--accent);
    background: var(--accent-wash);
    color: var(--accent-text);
  }

  strong {
    font-weight: 600;
  }
</style>
