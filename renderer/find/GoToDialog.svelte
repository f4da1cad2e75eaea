<script lang="ts">
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { scrollIntoView } from '../controls/tab-keys.ts';
  import { rangeAt } from '../cells/selection.ts';
  import TypeMark from '../cells/TypeMark.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { destinationsOf } from './destinations.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const id = $props.id();
  let text = $state('');
  let active = $state(0);
  let field: HTMLInputElement;
  const { columns, count, complete } = $derived(sheet.rows ?? { columns: [], count: 0, complete: false });
  const destinations = $derived(destinationsOf(text, columns));
  const exists = (row: number): boolean => row >= 0 && Number.isSafeInteger(row) && (row < count || !complete);
  const offered = $derived(destinations.filter((one) => 'column' in one || exists(one.row)));
  const chosen = $derived(offered[active]);
  const hint = $derived.by(() => {
    if (offered.length < destinations.length) return `There is no such row: the table has ${counted(count, 'row')}.`;
    if (chosen && 'row' in chosen && chosen.row >= count)
      return 'The cursor will go there once that row has been read.';
    return chosen
      ? `${counted(count, 'row')}${complete ? '' : ' so far'} · ${counted(columns.length, 'column')}`
      : 'No column has that in its name.';
  });

  function go(): void {
    if (!chosen || !sheet.rows) return;
    sheet.place.select(rangeAt({ ...sheet.place.cursorIn(sheet.rows), ...chosen }), { ...chosen, centred: true });
    queueMicrotask(focusGrid);
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by === undefined || offered.length === 0) return;
    event.preventDefault();
    active = (active + by + offered.length) % offered.length;
  }
</script>

<Dialog title="Go To" confirm="Go" onconfirm={go} ready={chosen !== undefined}>
  <input
    bind:this={field}
    bind:value={text}
    data-first
    role="combobox"
    aria-label="Row number or column name"
    aria-autocomplete="list"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={chosen && `${id}-${active}`}
    placeholder="A row number or a column name"
    spellcheck="false"
    oninput={() => (active = 0)}
    {onkeydown}
  />
  <ul class="well" {id} role="listbox" aria-label="Places" tabindex="-1">
    {#each offered as destination, at (at)}
      {const column = $derived('column' in destination ? columns[destination.column] : undefined)}
      <!-- The text field handles the keys. -->
      <!-- svelte-ignore a11y_click_events_have_key_events -->
      <li
        id="{id}-{at}"
        class="line"
        role="option"
        aria-selected={at === active}
        onclick={() => ((active = at), field.form?.requestSubmit())}
        {@attach at === active && scrollIntoView}
      >
        {#if 'row' in destination}
          <span class="row">Row {numeral(destination.row + 1)}</span>
        {:else if column}
          <TypeMark kind={column.kind} /><span class="clipped grow" title={column.name}>{column.name}</span>
          <span class="soft">column {numeral(destination.column + 1)}</span>
        {/if}
      </li>
    {/each}
  </ul>
  <p class="soft" role="status">{hint}</p>
</Dialog>

<style>
  ul {
    height: min(202px, 100vh - 200px);
    padding: 4px;
    overflow-y: auto;
  }

  li {
    height: 24px;
    padding: 0 8px 0 4px;
    border-radius: 4px;

    &:hover {
      background: var(--hover);
    }

    &[aria-selected='true'] {
      background: var(--accent-wash);
    }
  }

  .row {
    padding-left: 4px;
  }
</style>
