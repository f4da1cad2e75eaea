<script lang="ts">
  import { untrack } from 'svelte';
  import { explain } from '../../engine/model/problem.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import Progress from '../controls/Progress.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Rows } from '../view/rows.ts';
  import FindField from './FindField.svelte';
  import { finder } from './finder.svelte.ts';
  import { Searching } from './searching.svelte.ts';

  const { sheet, rows }: { sheet: Sheet; rows: Rows } = $props();
  const id = $props.id();
  const searching = new Searching(untrack(() => sheet));
  const { matches, wrapped, stopped } = $derived(searching);
  const problem = $derived(matches?.problem);
  const busy = $derived(finder.text !== '' && !matches?.allCounted && !problem && !stopped);
  const cursor = $derived(sheet.place.cursorIn(rows));
  const rank = $derived(matches?.rankOf(cursor));
  const onMatch = $derived(matches?.inRow(cursor.row)?.includes(cursor.column));

  const tally = $derived.by(() => {
    if (!matches || problem) return '';
    const { total, allCounted } = matches;
    if (!allCounted) return total > 0 || stopped ? `${counted(total, 'match', 'matches')} so far` : '';
    if (total === 0) return 'No matches';
    return rank ? `${numeral(rank)} of ${numeral(total)}` : counted(total, 'match', 'matches');
  });
</script>

<FindField hasRegex invalid={problem?.kind === 'bad-pattern'} describedBy={problem && id}>
  {#if problem}
    {const text = $derived(
      problem.kind === 'bad-pattern' ? `The regex is not valid: ${problem.reason}.` : explain(problem),
    )}
    <p {id} class="problem clipped" role="alert" title={text}>{text}</p>
  {/if}
  <p class="tally soft clipped" role="status" aria-label="Matches" aria-busy={busy}>
    {tally}{#if wrapped && onMatch}&nbsp;· continued from the {wrapped > 0 ? 'top' : 'end'}{/if}
  </p>
  <!-- The focus stays in the field, so the grid does not announce its cursor. -->
  <p class="unseen" aria-live="polite">
    {#if onMatch}{sheet.cursorColumn?.name}, row {cursor.row + 1}: {rows.peek(cursor.row, cursor.column) ?? ''}{/if}
  </p>
  {#if busy}
    <span class="line delayed">
      <Progress label="Searching" fraction={matches?.counting ? matches.fraction : undefined} />
      <button class="quiet small" aria-label="Stop searching" onclick={() => (searching.stop(), finder.focus())}>
        Stop
      </button>
    </span>
  {/if}
</FindField>

<style>
  .tally,
  .problem,
  .delayed {
    margin-left: 8px;
  }

  .problem {
    color: var(--error);
  }

  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
