<script lang="ts">
  import { isNumeric } from '../../engine/protocol/column.ts';
  import type { Head } from '../../engine/protocol/head.ts';

  import { cellText } from '../grid/cell-text.svelte.ts';
  import TypeMark from '../grid/TypeMark.svelte';
  import { SAMPLE_COLUMNS, SAMPLE_ROWS } from './sample.ts';

  const { head, stale }: { head: Head; stale: boolean } = $props();
  const columns = $derived(head.columns.slice(0, SAMPLE_COLUMNS));

  const scrollsByKeyboard = (scroller: HTMLElement): void => void (scroller.tabIndex = 0);
</script>

{#if head.skipped.length > 0}
  <div class="skipped">
    <h3 class="soft">Skipped above the table</h3>
    <textarea readonly wrap="off" aria-label="Skipped lines" value={head.skipped.join('\n').trimEnd()}></textarea>
  </div>
{/if}
<div class={['sample', { stale }]} {@attach scrollsByKeyboard}>
  <table aria-label="First rows">
    <thead>
      <tr>
        {#each columns as { name, kind, type }, index (index)}
          <th title={type}><TypeMark {kind} /> {name}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each head.rows.slice(0, SAMPLE_ROWS) as row, down (down)}
        <tr>
          {#each columns as column, across (across)}
            {const cell = $derived(row[across] ?? null)}
            <td class={{ numeric: isNumeric(column.kind), null: cell === null }}>{cell && cellText(cell, column)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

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

  .sample {
    flex: 1;
    overflow: auto;
  }

  table {
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    max-width: 320px;
    height: 24px;
    padding: 0 8px;
    overflow: hidden;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    text-overflow: ellipsis;
    white-space: pre;
  }

  th {
    position: sticky;
    top: 0;
    height: 28px;
    border-color: var(--line-strong);
    background: var(--chrome);
    text-align: left;
  }
</style>
