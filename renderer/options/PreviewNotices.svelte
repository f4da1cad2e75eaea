<script lang="ts">
  import { tipOf, explain, type Problem } from '../../engine/model/problem.ts';
  import Banner from '../notices/Banner.svelte';
  import type { MessageAction } from '../notices/messages.svelte.ts';
  import NoticeList from '../notices/NoticeList.svelte';

  interface Props {
    problem: Problem | undefined;
    notices?: Problem[];
    actionsOf?: (problem: Problem) => MessageAction[];
  }

  const { problem, notices = [], actionsOf }: Props = $props();
  // `llm-waiting` would count only the rows of the preview, and `compared` has a banner of its own.
  const shown = $derived(notices.filter(({ kind }) => kind !== 'llm-waiting' && kind !== 'compared'));
  const counts = $derived(notices.findLast(({ kind }) => kind === 'compared'));
</script>

<div>
  {#if counts && !problem}<Banner tone="info" text={explain(counts)} />{/if}
  {#if problem}<Banner
      tone="error"
      text={explain(problem)}
      tip={tipOf(problem)}
      actions={actionsOf?.(problem)}
    />{:else}<NoticeList notices={shown} {actionsOf} />{/if}
</div>

<style>
  div {
    flex: none;
    max-height: 35%;
    overflow-y: auto;
  }
</style>
