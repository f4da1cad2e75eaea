<script lang="ts">
  import { tipOf, explain } from '../../engine/model/problem.ts';
  import Progress from '../controls/Progress.svelte';
  import { askMain } from '../link/main.ts';
  import Banner from '../notices/Banner.svelte';
  import { exporting } from './exports.svelte.ts';
  import { progressInWords } from '../../engine/model/export-progress.ts';
</script>

{#each exporting.jobs as job (job)}
  {const { name, result, problem, progress } = $derived(job)}
  {const ondismiss = $derived(() => exporting.dismiss(job))}
  {#if problem}
    <Banner tone="error" text="“{name}” was not exported. {explain(problem)}" tip={tipOf(problem)} {ondismiss} />
  {:else if result}
    <Banner
      tone={result.notices.length > 0 ? 'warning' : 'info'}
      text={[`Exported “${name}”: ${progressInWords(result, 0)}.`, ...result.notices.map(explain)].join(' ')}
      actions={job.isUpload ? [] : [{ label: 'Show in Folder', run: () => askMain('reveal', { file: job.target }) }]}
      {ondismiss}
    />
  {:else}
    <Banner
      tone="info"
      text="Exporting “{name}”…"
      actions={[{ label: 'Cancel Export', run: () => job.controller.abort() }]}
    >
      <span class="soft">{progressInWords(progress, job.elapsedMs)}</span>
      <Progress label="Export" fraction={progress.fraction} />
    </Banner>
  {/if}
{/each}
