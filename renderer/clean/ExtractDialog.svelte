<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { rawString } from '../../engine/steps/parts/spell.ts';
  import Self from './ExtractDialog.svelte';
  import Misfits from './Misfits.svelte';
  import { guessPattern, PATTERNS } from './patterns.ts';
  import { misfitsQuery } from '../../engine/steps/kinds/change-type.ts';
  import { extract } from './split.ts';
  import { samplesOf, type Target } from './target.ts';

  type Form = { pattern: string; keep: boolean };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { sheet, column, again } = spot.opening;
  const form = $state(again?.form ?? { pattern: guessPattern(samplesOf(sheet, column)), keep: true });

  const { pattern, keep } = $derived(form);
  const staying = $derived(spot.names.filter((name) => keep || name !== column.name));
  const made = $derived(pattern === '' ? undefined : extract(column, pattern, staying, keep));
  const unmatched = (self: string): string => `~${self}.cast(pl.String).str.contains(${rawString(pattern)})`;

  /** The field has several lines only to show a long pattern whole. */
  function submitOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.form?.querySelector<HTMLElement>('[type=submit]')?.click();
  }
</script>

<FormDialog
  {spot}
  {form}
  title="Extract from {clipped(column.name)}"
  step={made?.step}
  hint="Type a regular expression, or choose a ready one."
  marked={made?.names}
>
  <label class="field">
    Ready pattern
    <select bind:value={form.pattern}>
      {#if !PATTERNS.some((ready) => ready.pattern === pattern)}<option value={pattern}>Your own</option>{/if}
      {#each PATTERNS as ready (ready.label)}<option value={ready.pattern}>{ready.label}</option>{/each}
    </select>
  </label>
  <textarea
    data-first
    aria-label="Regular expression"
    spellcheck="false"
    bind:value={form.pattern}
    onkeydown={submitOnEnter}></textarea>
  <p class="soft">Each group in brackets becomes a column. <code>(?&lt;year&gt;\d+)</code> names it.</p>
  <label class="flag"><input type="checkbox" bind:checked={form.keep} /> Keep the original column</label>

  {#snippet figures()}
    <Misfits
      recipe={made && spot.recipeWith(misfitsQuery([column], unmatched))}
      trouble="would give only nulls"
      allWell="Every cell matches."
    />
  {/snippet}
</FormDialog>

<style>
  code {
    white-space: nowrap;
  }

  textarea {
    min-height: 84px;
    padding: 4px 6px;
    border: 1px solid var(--line-strong);
    border-radius: 5px;
    background: var(--raised);
    color: inherit;
    font: 12px/1.5 var(--mono);
    word-break: break-all;
    resize: none;
    field-sizing: content;
  }
</style>
