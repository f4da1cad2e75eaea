<script lang="ts">
  import { explain, type Problem } from '../../engine/model/problem.ts';
  import Progress from '../controls/Progress.svelte';

  interface Props {
    label: string;
    /** Why the work has ended without a result. */
    problem: Problem | undefined;
    oncancel: () => void;
    onretry: () => void;
  }

  const { label, problem, oncancel, onretry }: Props = $props();

  function retry({ currentTarget }: { currentTarget: HTMLElement }): void {
    // The button is about to go.
    currentTarget.closest('section')?.focus();
    onretry();
  }
</script>

<div class={['line', { delayed: !problem }]}>
  {#if problem}<span role="alert">{explain(problem)}</span>{:else}<Progress {label} fraction={undefined} />{/if}
  <!-- One button for both, so that it keeps the focus when pressed. -->
  <button class="small" aria-label={problem ? undefined : `Cancel: ${label}`} onclick={problem ? retry : oncancel}>
    {problem ? 'Try Again' : 'Cancel'}
  </button>
</div>

<style>
  div {
    justify-content: space-between;
    gap: 10px;
    padding: 6px 12px;
    background: var(--chrome);
    overflow-wrap: anywhere;
  }
</style>
