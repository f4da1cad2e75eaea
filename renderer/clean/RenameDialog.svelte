<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import EditAsCode from '../forms/EditAsCode.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'rename'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;
  const entries = $state(edited?.step.names ?? columns.map(({ name }) => ({ from: name, to: name })));

  const changed = $derived(entries.filter(({ from, to }) => from !== to));
  const step = $derived({ kind: 'rename', names: changed } as const);
  const fault = $derived(stepSlot.check(step).fault);
</script>

<Dialog
  title={columns.length === 1 ? 'Rename Column' : 'Rename Columns'}
  confirm="Rename"
  ready={changed.length > 0 && !fault}
  onconfirm={() => stepSlot.apply(step)}
>
  {#each entries as entry (entry)}
    <label class="field">
      <span class="clipped" title={entry.from}>{entry.from}</span>
      <input
        data-first
        aria-label="New name of {entry.from}"
        spellcheck="false"
        bind:value={entry.to}
        onfocus={({ currentTarget }) => currentTarget.select()}
      />
    </label>
  {/each}
  {#if fault}<p role="alert">{fault}</p>{/if}

  {#snippet extra()}<EditAsCode {stepSlot} />{/snippet}
</Dialog>

<style>
  p {
    color: var(--error);
  }
</style>
