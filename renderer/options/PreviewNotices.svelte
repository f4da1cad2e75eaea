<script lang="ts">
  import { describe, type Problem } from '../../engine/model/problem.ts';
  import Banner from '../notices/Banner.svelte';
  import type { MessageAction } from '../notices/messages.svelte.ts';

  interface Props {
    problem: Problem | undefined;
    notices?: Problem[];
    actionsOf?: (problem: Problem) => MessageAction[];
  }

  const { problem, notices = [], actionsOf }: Props = $props();
  // It would count only the rows of the preview.
  const shown = $derived(notices.filter(({ kind }) => kind !== 'llm-waiting'));
</script>

<div>
  {#each problem ? [problem] : shown as one, index (index)}
    <Banner tone={problem ? 'error' : 'warning'} text={describe(one)} actions={actionsOf?.(one)} />
  {/each}
</div>

<style>
  div {
    flex: none;
    max-height: 35%;
    overflow-y: auto;
  }
</style>
