<script lang="ts">
  import { numeral } from '../../engine/model/problems/wording.ts';
  import Progress from '../controls/Progress.svelte';
  import type { JoinCounts } from './join-counts.ts';

  interface Props {
    counts: JoinCounts | undefined;
    label: string;
    /** Given while the count is under way. */
    onstop?: () => void;
  }

  const { counts, label, onstop }: Props = $props();
  const sides = $derived([
    { name: 'This table', side: counts?.own },
    { name: label, side: counts?.other },
  ]);
</script>

<div class="counts">
  <table aria-label="Matches" aria-busy={onstop !== undefined}>
    <thead>
      <tr>
        <td>
          {#if onstop}
            <span class="line">
              <Progress label="Counting matches" fraction={undefined} />
              <button type="button" class="small quiet" aria-label="Stop counting" onclick={onstop}>Stop</button>
            </span>
          {/if}
        </td>
        <th scope="col">Rows</th>
        <th scope="col">Matched</th>
        <th scope="col">Unmatched</th>
        <th scope="col" title="A blank (null) matches nothing, so these are among the unmatched">Blank key</th>
      </tr>
    </thead>
    <tbody>
      {#each sides as { name, side }, at (at)}
        <tr>
          <th scope="row" class="clipped">{name}</th>
          {#each [side && side.matched + side.unmatched, side?.matched, side?.unmatched, side?.nulls] as count, at (at)}
            <td class="numeric">{count === undefined ? '–' : numeral(count)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .counts {
    container-type: inline-size;
    flex: none;
    padding: 4px 12px 8px;
    border-bottom: 1px solid var(--line-strong);
  }

  table {
    width: 100%;
    table-layout: fixed;
  }

  tr {
    height: 22px;
  }

  td,
  th {
    padding: 0;
    font-weight: 400;
    text-align: left;
  }

  td.numeric,
  thead th {
    text-align: right;
  }

  thead th {
    width: 84px;
    color: var(--text-soft);
  }

  /* Each table's name gets a line of its own, above its counts. */
  @container (width < 400px) {
    tr {
      display: grid;
      grid-template-columns: 2fr 3fr 4fr 3.5fr;
      height: auto;
      font-size: 11px;

      > :first-child {
        grid-column: 1 / -1;
      }
    }

    thead th {
      width: auto;
    }
  }
</style>
