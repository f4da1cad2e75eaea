<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { tick, untrack } from 'svelte';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import TypeMark from '../cells/TypeMark.svelte';
  import Banner from '../notices/Banner.svelte';
  import { Preview } from '../options/preview.svelte.ts';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { moved } from '../tabs/step-edits.ts';
  import { layoutChoices } from './layout.ts';
  import { offerOfStep, offerOnScreen } from './layout-offer.ts';

  /** A wider table is narrowed by the search. */
  const MOST_LISTED = 300;

  /** `index` names the step to edit. Without it, the layout on screen is edited. */
  const { sheet, index }: { sheet: Sheet; index: number | undefined } = $props();
  const at = untrack(() => index);
  const available = new Preview(
    () => sheet,
    (sheet, signal) => (at === undefined ? offerOnScreen(sheet, signal) : offerOfStep(sheet, at, signal)),
  );

  let choices = $derived(layoutChoices(available.answer?.columns ?? [], available.answer?.shown ?? []));
  let search = $state('');
  const matches = ({ name }: { name: string }): boolean => name.toLowerCase().includes(search.toLowerCase());
  const listed = $derived(choices.filter(matches));
  const kept = $derived(choices.filter((choice) => choice.shown).map(({ name }) => name));
  const warning = $derived(available.answer?.warningFor?.(kept));

  function show(shown: boolean, which: (choice: { name: string }) => boolean): void {
    choices = choices.map((choice) => (which(choice) ? { ...choice, shown } : choice));
  }

  async function move({ currentTarget }: { currentTarget: HTMLElement }, from: number, to: number): Promise<void> {
    choices = moved(choices, from, to);
    await tick();
    currentTarget.focus();
  }

  function apply(): void {
    const steps = available.answer?.stepsFor(kept);
    if (steps && JSON.stringify(steps) !== JSON.stringify(sheet.steps)) sheet.setSteps(steps);
  }
</script>

<Dialog
  title="Choose Columns"
  confirm="Apply"
  working={available.waiting && 'Reading'}
  ready={kept.length > 0}
  onconfirm={apply}
>
  <div class="line">
    <input class="grow" aria-label="Find a column" placeholder="Find a column" data-first bind:value={search} />
    <button type="button" onclick={() => show(true, matches)}>Show All</button>
    <button type="button" onclick={() => show(false, matches)}>Hide All</button>
  </div>
  <ul class="well" aria-busy={available.waiting}>
    {#each listed.slice(0, MOST_LISTED) as { name, kind, shown }, place (name)}
      <li class="line">
        <label class="line grow">
          <input type="checkbox" checked={shown} onchange={() => show(!shown, (other) => other.name === name)} />
          <TypeMark {kind} /><span class="clipped" title={name}>{name}</span>
        </label>
        {#if search === ''}
          <IconButton
            label="Move {name} up"
            icon={ChevronUp}
            disabled={place === 0}
            onclick={(event) => move(event, place, place - 1)}
          />
          <IconButton
            label="Move {name} down"
            icon={ChevronDown}
            disabled={place === choices.length - 1}
            onclick={(event) => move(event, place, place + 1)}
          />
        {/if}
      </li>
    {/each}
    {#if listed.length > MOST_LISTED}<li class="line soft">
        Search to see the other {numeral(listed.length - MOST_LISTED)}.
      </li>{/if}
  </ul>
  <PreviewNotices problem={available.problem} />
  {#if warning}<Banner tone="warning" text={warning} />{/if}

  {#snippet extra()}
    <span class="soft">
      {available.waiting ? '' : `${numeral(kept.length)} of ${counted(choices.length, 'column')}`}
    </span>
  {/snippet}
</Dialog>

<style>
  ul {
    height: min(340px, 50vh);
    overflow-y: auto;
  }

  li {
    height: 26px;
    padding: 0 4px 0 8px;

    &:hover {
      background: var(--chrome);
    }
  }
</style>
