<script lang="ts">
  import { hostOf, nextRun } from '../../engine/model/llm.ts';
  import { tipOf, explain } from '../../engine/model/problem.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import Progress from '../controls/Progress.svelte';
  import Banner from '../notices/Banner.svelte';
  import type { MessageAction } from '../notices/messages.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { isLlmNotice, type LlmNotice } from './notices.ts';
  import { runs, send } from './runs.svelte.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const run = $derived(runs.get(sheet));
  // The counts of a view that is still being computed are only those of its first rows.
  const notices = $derived(sheet.rows?.complete && !sheet.outOfDate ? sheet.rows.notices.filter(isLlmNotice) : []);

  function textOf(notice: LlmNotice): string {
    const step = notice.step === undefined ? undefined : sheet.steps[notice.step];
    const subject = step && 'name' in step ? `“${step.name}”: ` : step ? `Step ${(notice.step ?? 0) + 1}: ` : '';
    const answered =
      notice.kind === 'llm-waiting' && notice.answered > 0 ? `${numeral(notice.answered)} answered. ` : '';
    return subject + answered + explain(notice);
  }

  function actionsOf(notice: LlmNotice): MessageAction[] {
    if (notice.kind === 'llm-failed' && notice.waiting > 0) return [];
    const { rows, unanswered } = nextRun(notice);
    const verb = notice.waiting === 0 ? 'Retry' : rows < unanswered ? 'Try' : 'Send';
    return [{ label: `${verb} ${counted(rows, 'Row')}…`, run: () => send(sheet, notice.id, hostOf(notice.address)) }];
  }
</script>

{#if run}
  {const { progress, host, controller } = $derived(run)}
  <Banner
    tone="info"
    text={progress ? `Asking ${host}…` : `Counting the rows for ${host}…`}
    actions={[{ label: 'Cancel', run: () => controller.abort() }]}
  >
    {#if progress}<span class="soft">{numeral(progress.done)} of {counted(progress.rows, 'row')}</span>{/if}
    <Progress label="LLM answers" fraction={progress && progress.done / (progress.rows || 1)} />
  </Banner>
{:else}
  {#each notices as notice, index (index)}
    <Banner
      tone={notice.kind === 'llm-failed' ? 'warning' : 'info'}
      text={textOf(notice)}
      tip={tipOf(notice)}
      actions={actionsOf(notice)}
    />
  {/each}
{/if}
