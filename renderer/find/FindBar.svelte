<script lang="ts">
  import CaseSensitive from '@lucide/svelte/icons/case-sensitive';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Regex from '@lucide/svelte/icons/regex';
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { describe } from '../../engine/model/problem.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import { focusGrid } from '../controls/focus.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Progress from '../controls/Progress.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Rows } from '../view/rows.ts';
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
  let field: HTMLInputElement;

  const tally = $derived.by(() => {
    if (!matches || problem) return '';
    const { total, allCounted } = matches;
    if (!allCounted) return total > 0 || stopped ? `${counted(total, 'match', 'matches')} so far` : '';
    if (total === 0) return 'No matches';
    return rank ? `${numeral(rank)} of ${numeral(total)}` : counted(total, 'match', 'matches');
  });

  $effect(() => {
    if (finder.summons === 0) return;
    field.focus();
    field.select();
    finder.summons = 0;
  });

  function change(changed: Partial<Pick<typeof finder, 'text' | 'matchCase' | 'regex'>>): void {
    Object.assign(finder, changed);
    finder.wanted = finder.text === '' ? undefined : { by: 1, orAt: true };
  }

  function close(): void {
    finder.close();
    focusGrid();
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, code, altKey, shiftKey, isComposing, target } = event;
    if (isComposing) return;
    if (key === 'Escape') close();
    else if (key === 'Enter' && target === field) finder.step(shiftKey ? -1 : 1);
    else if (altKey && code === 'KeyC' && /^c$/i.test(key)) change({ matchCase: !finder.matchCase });
    else if (altKey && code === 'KeyR' && /^r$/i.test(key)) change({ regex: !finder.regex });
    else return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<div class="find" role="search" aria-label="Find" {onkeydown}>
  <Search size={14} class="soft" />
  <input
    bind:this={field}
    bind:value={() => finder.text, (text) => change({ text })}
    data-text
    aria-label="Find"
    aria-invalid={problem?.kind === 'bad-pattern'}
    aria-describedby={problem && id}
    placeholder="Find in all columns"
    spellcheck="false"
  />
  <IconButton
    label="Match case (Alt+C)"
    icon={CaseSensitive}
    aria-pressed={finder.matchCase}
    onclick={() => change({ matchCase: !finder.matchCase })}
  />
  <IconButton
    label="Regular expression (Alt+R)"
    icon={Regex}
    aria-pressed={finder.regex}
    onclick={() => change({ regex: !finder.regex })}
  />
  <IconButton label="Previous match (Shift+F3)" icon={ChevronUp} onclick={() => finder.step(-1)} />
  <IconButton label="Next match (F3)" icon={ChevronDown} onclick={() => finder.step(1)} />
  {#if problem}
    {const text = $derived(
      problem.kind === 'bad-pattern' ? `The regex is not valid: ${problem.reason}.` : describe(problem),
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
    <span class="line belated">
      <Progress label="Searching" fraction={matches?.counting ? matches.fraction : undefined} />
      <button class="quiet small" aria-label="Stop searching" onclick={() => (searching.stop(), field.focus())}>
        Stop
      </button>
    </span>
  {/if}
  <span class="spring"></span>
  <IconButton label="Close Find (Esc)" icon={X} onclick={close} />
</div>

<style>
  .find {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: 34px;
    padding: 0 4px 0 12px;
    border-bottom: 1px solid var(--line-strong);
    background: var(--chrome);
    font-variant-numeric: tabular-nums;
  }

  input {
    flex: 0 1 260px;
    min-width: 120px;
    height: 24px;
    margin: 0 4px 0 6px;

    &[aria-invalid='true'] {
      border-color: var(--error);
      outline-color: var(--error);
    }
  }

  .tally,
  .problem,
  .belated {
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
