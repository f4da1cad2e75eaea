<script lang="ts">
  import { onDestroy } from 'svelte';
  import { explain, problemOf, type Problem } from '../../engine/model/problem.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { askMain } from '../link/main.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { UrlForm } from './url-form.svelte.ts';
  import UrlFields from './UrlFields.svelte';
  import UrlProblem from './UrlProblem.svelte';

  const form = new UrlForm();
  const controller = new AbortController();
  let connecting = $state(false);
  let problem = $state.raw<Problem>();

  // A new tab closes the dialog. After a failure it stays, with what was typed.
  async function open(): Promise<void> {
    [connecting, problem] = [true, undefined];
    try {
      const opened = await askMain('openUrl', form.typed, { signal: controller.signal });
      if (opened) workspace.open([opened]);
    } catch (error) {
      problem = problemOf(error);
    } finally {
      connecting = false;
    }
  }

  onDestroy(() => controller.abort());
</script>

<Dialog
  title="Open URL"
  confirm="Open"
  ready={form.isFilled && !connecting}
  working={connecting && 'Connecting'}
  staysOpen
  onconfirm={open}
>
  <UrlFields
    {form}
    example="https://example.com/orders.csv"
    hint="Also s3://, gs://, az://, abfs:// and hf://, where a folder or a pattern such as sales/*.parquet makes one table; and postgresql://user@host/database."
  />
  {#if form.isDatabase}
    <textarea
      class="boxed"
      aria-label="Query"
      rows="4"
      placeholder="A query, such as SELECT * FROM orders. Without one, the tables open as sheets."
      spellcheck="false"
      bind:value={form.query}></textarea>
    <p class="soft">You are asked for a password if one is needed. It is never saved, and the database is only read.</p>
  {:else}
    <p class="soft">Credentials come from your environment, or from these options. Secrets are never saved.</p>
  {/if}
  {#if problem}<UrlProblem text={explain(problem)} />{/if}
</Dialog>

<style>
  p {
    font-size: 12px;
  }
</style>
