<script lang="ts">
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { Handle, Recipe } from '../../engine/model/recipe.ts';
  import { scrollsByKeyboard } from '../controls/focus.ts';
  import Finding from '../forms/Finding.svelte';
  import { Peeking } from '../forms/peeking.svelte.ts';

  const MOST_LISTED = 100;

  interface Props {
    /** Ends in a probe for misfits or doubts. */
    recipe: Recipe<Handle> | undefined;
    /** What follows “3 cells”. */
    trouble: string;
    /** Without it, nothing shows unless there are such cells. */
    allWell?: string;
    showColumn?: boolean;
  }

  const { recipe, trouble, allWell, showColumn }: Props = $props();
  const found = new Peeking(() => recipe, { rows: MOST_LISTED, shorten: true });
  const rows = $derived(found.answer?.rows ?? []);
  const total = $derived(Number(rows[0]?.[4] ?? 0));
</script>

{#if allWell || (total > 0 && !found.stale)}<Finding of={found} warn={total > 0}>
    {#if total === 0}
      <p>{allWell}</p>
    {:else}
      <p>
        <strong>{counted(total, 'cell')} {trouble}.</strong>
        {#if found.answer?.count === undefined}These are the first {MOST_LISTED} values.{/if}
      </p>
      <div {@attach scrollsByKeyboard}>
        <table aria-label="Cells that {trouble}">
          <thead class="soft">
            <tr>
              <th class="numeric">First row</th>
              <th class="numeric">Cells</th>
              {#if showColumn}<th>Column</th>{/if}
              <th>Value</th>
            </tr>
          </thead>
          <tbody>
            {#each rows as [column, value, row, cells], at (at)}
              <tr>
                <td class="numeric">{numeral(Number(row))}</td>
                <td class="numeric">{numeral(Number(cells))}</td>
                {#if showColumn}<td>{column}</td>{/if}
                <td>“{value}”</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/if}
  </Finding>{/if}

<style>
  div {
    max-height: 116px;
    margin-top: 4px;
    overflow: auto;
  }

  th,
  td {
    padding: 1px 16px 1px 0;
    font-weight: 400;
    line-height: 18px;
    white-space: pre;
  }

  th:not(.numeric) {
    text-align: left;
  }
</style>
