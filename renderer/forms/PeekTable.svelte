<script lang="ts">
  import { isNumeric } from '../../engine/model/column.ts';
  import type { Peeked } from '../../engine/model/peek.ts';
  import { scrollsByKeyboard } from '../controls/focus.ts';
  import { cellText, loadFormats } from '../cells/cell-text.svelte.ts';
  import TypeMark from '../cells/TypeMark.svelte';
  import { typeInBoth } from '../../engine/model/problems/terms.ts';

  const MOST_COLUMNS = 48;

  /** The `marked` columns are tinted and scrolled to. */
  const {
    peeked,
    stale,
    busy = stale,
    marked,
  }: {
    peeked: Pick<Peeked, 'columns' | 'rows' | 'totals'>;
    stale: boolean;
    busy?: boolean;
    marked: string[];
  } = $props();
  const firstMarked = $derived(peeked.columns.findIndex(({ name }) => marked.includes(name)));
  const first = $derived(Math.max(0, Math.min(firstMarked - 4, peeked.columns.length - MOST_COLUMNS)));
  const columns = $derived(peeked.columns.slice(first, first + MOST_COLUMNS));

  $effect(() => void loadFormats(columns));

  function reveal(scroller: HTMLElement): void {
    if (firstMarked < 0 || stale) return;
    const heads = scroller.querySelectorAll('th.marked');
    for (const head of [heads[heads.length - 1], heads[0]])
      head?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
</script>

<div class={{ stale }} {@attach scrollsByKeyboard} {@attach reveal}>
  <table aria-label="First rows" aria-busy={stale && busy}>
    <thead>
      <tr>
        {#each columns as { name, kind, dtype }, across (across)}
          <th class={{ marked: marked.includes(name) }} title="{name}: {typeInBoth(dtype)}">
            <span class="line"><TypeMark {kind} /><span class="name">{name}</span></span>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each peeked.rows as row, down (down)}
        <tr>
          {#each columns as column, across (across)}
            {const cell = $derived(row[first + across] ?? null)}
            <td
              class={{
                numeric: isNumeric(column.kind),
                total: column.total || peeked.totals?.includes(down),
                'empty-text': cell === '',
                marked: marked.includes(column.name),
              }}
            >
              {cell && cellText(cell, column)}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if peeked.rows.length === 0}<p class="soft">No rows.</p>{/if}
</div>

<style>
  .total {
    font-weight: 600;
  }

  div {
    flex: 1;
    overflow: auto;
    outline-offset: -2px;
  }

  th,
  td {
    max-width: 324px;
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
    background-color: var(--chrome);
    text-align: left;
  }

  .name {
    display: -webkit-box;
    width: max-content;
    max-width: 280px;
    overflow: hidden;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
    line-clamp: 4;
  }

  .marked {
    background-image: linear-gradient(var(--accent-wash) 0 0);
  }

  p {
    padding: 12px;
  }
</style>
