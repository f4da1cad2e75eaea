<script lang="ts">
  import type { RangeSource } from '../../engine/model/inline.ts';
  import { explain, problemOf } from '../../engine/model/problem.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import { measure, RANGE_UNITS, rangeCell } from '../../engine/model/range.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { messages } from '../notices/messages.svelte.ts';
  import { openInline } from './open-inline.ts';
  import type { CalendarUnit } from '../../engine/steps/parts/units.ts';
  import UnitSelect from './UnitSelect.svelte';

  const FIRST_SHOWN = 4;
  const year = new Date().getFullYear();

  const TYPES = {
    date: { label: 'Dates', column: 'date', start: `${year}-01-01`, end: `${year}-12-31`, unit: 'd' },
    datetime: {
      label: 'Dates and times',
      column: 'time',
      start: `${year}-01-01 00:00`,
      end: `${year}-01-07 23:00`,
      unit: 'h',
    },
    time: { label: 'Times of day', column: 'time', start: '00:00', end: '23:00', unit: 'h' },
    number: { label: 'Numbers', column: 'n', start: '1', end: '100', unit: 'd' },
  } satisfies Record<RangeSource['type'], Record<string, string> & { unit: CalendarUnit }>;

  const formOf = (type: RangeSource['type']) => ({ ...TYPES[type], type, step: '1' });
  let form: Omit<RangeSource, 'kind'> & { unit: CalendarUnit } = $state(formOf('date'));

  const range: RangeSource = $derived({
    kind: 'range',
    column: form.column.trim(),
    type: form.type,
    start: form.start.trim(),
    end: form.end.trim(),
    step: form.step.trim() + (form.type === 'number' ? '' : form.unit),
  });

  const outcome = $derived.by(() => {
    try {
      const measured = measure(range);
      const { rows } = measured;
      const shown = [...Array(Math.min(rows, FIRST_SHOWN)).keys(), ...(rows > FIRST_SHOWN ? [rows - 1] : [])];
      const cells = shown.map((row) => rangeCell(range.type, measured, row));
      return { rows, cells: rows > shown.length ? cells.toSpliced(-1, 0, '…') : cells };
    } catch (error) {
      return { mistake: explain(problemOf(error)) };
    }
  });

  function create(): void {
    const made = range;
    void messages.attempt(() => openInline(made));
  }
</script>

<Dialog title="New Table" confirm="Create" ready={!outcome.mistake} onconfirm={create}>
  <label class="field">
    A column of
    <select data-first bind:value={() => form.type, (type) => (form = formOf(type))}>
      {#each Object.entries(TYPES) as [type, { label }] (type)}<option value={type}>{label}</option>{/each}
    </select>
  </label>
  <label class="field">Name <input bind:value={form.column} /></label>
  <label class="field">From <input placeholder={TYPES[form.type].start} bind:value={form.start} /></label>
  <label class="field">Up to <input placeholder={TYPES[form.type].end} bind:value={form.end} /></label>
  <label class="field">
    In steps of
    <span class="line">
      <input class="grow" aria-label="In steps of" bind:value={form.step} />
      {#if form.type !== 'number'}
        <UnitSelect units={RANGE_UNITS[form.type]} plural={form.step !== '1'} bind:unit={form.unit} />
      {/if}
    </span>
  </label>
  <div class="sample well" role="group" aria-label="Preview">
    {#if outcome.cells}
      <ol>
        {#each outcome.cells as cell, at (at)}<li>{cell}</li>{/each}
      </ol>
    {:else}
      <p role="alert">{outcome.mistake}</p>
    {/if}
  </div>

  {#snippet extra()}
    <span class="soft" role="status">{outcome.rows ? counted(outcome.rows, 'row') : ''}</span>
  {/snippet}
</Dialog>

<style>
  .sample {
    height: 134px;
    margin-top: 6px;
    padding: 6px 8px;
    font-variant-numeric: tabular-nums;
    line-height: 20px;
  }

  p {
    color: var(--error);
  }
</style>
