<script lang="ts">
  import type { Head } from '../../engine/model/head.ts';
  import PeekTable from '../forms/PeekTable.svelte';
  import { SAMPLE_ROWS } from './sample.ts';

  const { head, stale }: { head: Head; stale: boolean } = $props();
</script>

{#if head.skipped.length > 0}
  <div class="skipped">
    <h3 class="soft">Skipped above the table</h3>
    <textarea readonly wrap="off" aria-label="Skipped lines" value={head.skipped.join('\n').trimEnd()}></textarea>
  </div>
{/if}
<PeekTable peeked={{ columns: head.columns, rows: head.rows.slice(0, SAMPLE_ROWS) }} {stale} marked={[]} />

<style>
  .skipped {
    display: grid;
    border-bottom: 1px solid var(--line-strong);

    h3 {
      padding: 8px 12px 0;
      font-weight: 400;
    }

    textarea {
      max-height: 110px;
      padding-top: 2px;
      field-sizing: content;
    }
  }
</style>
