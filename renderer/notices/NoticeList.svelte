<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { explain, tipOf, type Problem } from '../../engine/model/problem.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Banner from './Banner.svelte';
  import { messages, type MessageAction } from './messages.svelte.ts';

  interface Props {
    notices: Problem[];
    actionsOf?: (notice: Problem) => MessageAction[];
    ondismiss?: (notices: Problem[]) => void;
  }

  const { notices, actionsOf, ondismiss }: Props = $props();
  // Notices with actions come first, since the folded line quotes the first.
  const asks = (notice: Problem): number => Number(!!actionsOf?.(notice).length);
  const sorted = $derived(notices.toSorted((a, b) => asks(b) - asks(a)));
  const folds = $derived(notices.length > 1);
  let unfolded = $state(false);
  const quoted = $derived(unfolded ? undefined : sorted[0]);

  const textOf = (notice: Problem): string =>
    notice.within ? `In the table “${notice.within.at(-1)}”: ${explain(notice)}` : explain(notice);
</script>

<!-- One notice shows as it is. Several are one line, with their count, until that is opened. -->
{#if folds}
  <div class="fold">
    <button type="button" class="quiet small" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
      <span class="mark"><TriangleAlert size={14} /></span>
      <b aria-live="polite">{counted(notices.length, 'notice')}</b>
      {#if unfolded}<ChevronDown size={13} />{:else}<ChevronRight size={13} />{/if}
      {#if quoted}<span class="clipped" title={textOf(quoted)}>{textOf(quoted)}</span>{/if}
    </button>
    {#each (quoted && actionsOf?.(quoted)) ?? [] as { label, run }, index (index)}
      <button type="button" class="small fix" onclick={() => messages.attempt(run)}>{label}</button>
    {/each}
    {#if ondismiss}<IconButton label="Dismiss all" icon={X} onclick={() => ondismiss(notices)} />{/if}
  </div>
{/if}
{#each folds && !unfolded ? [] : sorted as notice, index (index)}
  <Banner
    tone="notice"
    text={textOf(notice)}
    tip={tipOf(notice)}
    actions={actionsOf?.(notice)}
    ondismiss={ondismiss && (() => ondismiss([notice]))}
  />
{/each}

<style>
  .fold {
    container-type: inline-size;
    position: sticky;
    top: 0;
    display: flex;
    align-items: center;
    gap: 8px;
    height: 31px;
    padding: 0 6px 0 4px;
    border-top: 1px solid var(--line-strong);
    background: var(--chrome);
  }

  .fix {
    /* There would be no room to say what it fixes. */
    @container (width < 720px) {
      display: none;
    }
  }

  [aria-expanded] {
    flex: 1;
    justify-content: start;
    gap: 8px;
    min-width: 0;
    padding-left: 7px;
    font-size: inherit;
  }

  b {
    color: var(--text);
    font-weight: 600;
  }

  .mark {
    display: flex;
    color: var(--warning);
  }
</style>
