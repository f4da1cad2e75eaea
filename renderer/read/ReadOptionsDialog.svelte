<script lang="ts">
  import { untrack } from 'svelte';
  import type { Problem } from '../../engine/model/problem.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { withFix } from '../notices/fixes.ts';
  import OptionsForm from '../options/OptionsForm.svelte';
  import { Preview } from '../options/preview.svelte.ts';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import { groupsFor, SOURCE } from './fields.ts';
  import { sampleOf } from './sample.ts';
  import SampleTable from './SampleTable.svelte';

  const { tab, sheet }: { tab: Tab; sheet: Sheet } = $props();
  const { source } = untrack(() => sheet.recipe);
  let options = $state.raw(source.options);
  const chosen = Object.fromEntries(
    Object.entries(source.options).filter(([name]) => SOURCE.some(({ key }) => key === name)),
  );
  let resets = $state(0);
  const sample = new Preview(() => ({ ...source, options }), sampleOf);

  const fixesOf = ({ fixes = [] }: Problem) =>
    fixes.map((fix) => ({ label: fix.label, run: () => (options = withFix(options, fix.options)) }));

  function reset(): void {
    options = chosen;
    resets++;
  }

  function apply(): void {
    if (JSON.stringify(options) !== JSON.stringify(source.options)) sheet.setOptions(options);
  }
</script>

<Dialog
  title="Read Options"
  confirm="Apply"
  working={sample.waiting && 'Reading'}
  ready={!sample.problem}
  onconfirm={apply}
>
  {#key resets}
    <OptionsForm
      groups={groupsFor(tab.format, chosen)}
      bind:options
      detected={sample.answer?.detected ?? {}}
      columns={sample.answer?.columns.map(({ name }) => name) ?? []}
    />
  {/key}

  {#snippet preview()}
    {#if sample.answer}
      <SampleTable head={sample.answer} stale={sample.waiting || sample.problem !== undefined} />
    {:else}
      <p class="empty-state soft">{sample.waiting ? 'Reading…' : ''}</p>
    {/if}
    <PreviewNotices problem={sample.problem} notices={sample.answer?.notices} actionsOf={fixesOf} />
  {/snippet}

  {#snippet extra()}
    <button type="button" disabled={Object.keys(options).length <= Object.keys(chosen).length} onclick={reset}>
      Detect Everything
    </button>
  {/snippet}
</Dialog>
