<script lang="ts">
  import { untrack } from 'svelte';
  import { PROVIDER_NAMES, PROVIDERS } from '../../engine/model/llm.ts';
  import type { AnswerField } from '../../engine/model/steps/llm.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import AnswerFields from './AnswerFields.svelte';
  import { newLlmStep, usualModel } from './new-step.ts';

  const props: StepProps<'llm'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const names = $derived(stepSlot.columns.flatMap(({ name, kind }) => (kind === 'nested' ? [] : name)));
  const first = untrack(() => names.find((name) => name === sheet.cursorColumn?.name) ?? names[0] ?? '');
  const form = $state({
    system_column: null,
    ...(edited?.step ?? newLlmStep(first, freshName('answer', stepSlot.names))),
  });
  let fields: AnswerField[] = $state(edited?.step.fields ?? [{ name: '', type: 'text' }]);
  const step = $derived({
    ...form,
    system_column: form.system_column ?? undefined,
    fields: form.answer === 'fields' ? fields : undefined,
  });
  const chats = $derived(form.answer !== 'embedding');
  let suggested = untrack(() => usualModel(form.provider, form.answer));

  // A model that the user has typed stays.
  $effect(() => {
    const next = usualModel(form.provider, form.answer);
    if (untrack(() => form.model) === suggested) form.model = next;
    suggested = next;
  });
</script>

<StepDialog {stepSlot} title="LLM Column" {step} marked={[form.name]}>
  <label class="field">
    Text to send
    <select bind:value={form.column}>
      {#each names as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
  <label class="field">
    Answer
    <select bind:value={form.answer}>
      <option value="text">Text</option>
      <option value="fields">Fields</option>
      <option value="embedding">Embedding</option>
    </select>
  </label>
  {#if form.answer === 'fields'}<AnswerFields bind:fields />{/if}
  {#if chats && form.system_column === null}
    <label class="field tall">
      Instructions
      <textarea
        class="boxed"
        data-first
        aria-multiline="true"
        rows="4"
        placeholder="Say in one word whether the review is positive or negative."
        bind:value={form.system}></textarea>
    </label>
  {/if}
  <label class="field">
    Provider
    <select bind:value={form.provider}>
      {#each PROVIDER_NAMES as provider (provider)}<option value={provider}>{PROVIDERS[provider].label}</option>{/each}
    </select>
  </label>
  <label class="field">Model <input bind:value={form.model} /></label>
  <label class="field">
    Server <input placeholder="The provider’s, or http://localhost:11434/v1" bind:value={form.base_url} />
  </label>
  <label class="field">New column <input bind:value={form.name} /></label>
  <details>
    <summary>More options</summary>
    <div>
      {#if chats}
        <label class="field">
          Instructions from
          <select bind:value={form.system_column}>
            <option value={null}>The text above</option>
            {#each names as name (name)}<option value={name}>Column {name}</option>{/each}
          </select>
        </label>
        <label class="field">
          Temperature <input
            type="number"
            min="0"
            max="2"
            step="any"
            placeholder="The model’s own"
            bind:value={form.temperature}
          />
        </label>
        <label class="field">
          Most tokens <input type="number" min="1" placeholder="The model’s own" bind:value={form.max_tokens} />
        </label>
      {:else}
        <label class="field">Rows a request <input type="number" min="1" bind:value={form.chunk_size} /></label>
      {/if}
      <label class="field">Requests at once <input type="number" min="1" bind:value={form.max_concurrency} /></label>
      <label class="field">
        Time limit (s) <input type="number" min="0" step="any" placeholder="120" bind:value={form.timeout} />
      </label>
      <label class="field">Retries <input type="number" min="0" bind:value={form.retries} /></label>
      <label class="field">First wait (s) <input type="number" min="0" step="any" bind:value={form.backoff} /></label>
      <label class="flag">
        <input type="checkbox" bind:checked={form.cache} /> Ask once for rows with the same text
      </label>
      <label class="flag">
        <input type="checkbox" bind:checked={form.with_metadata} /> Keep each row’s time and error
      </label>
      <label class="flag">
        <input type="checkbox" disabled={form.with_metadata} bind:checked={form.stop_on_error} /> Stop at the first row that
        fails
      </label>
    </div>
  </details>
  <p class="soft">Nothing is sent yet. After Apply you can try a few rows, and then send the rest.</p>
</StepDialog>

<style>
  label.field.tall {
    align-items: start;
    line-height: 26px;
  }

  textarea {
    font: inherit;
    line-height: 18px;
  }

  summary {
    padding: 4px 0;
    color: var(--text-soft);
  }

  details div {
    display: grid;
    gap: 6px;
    padding-top: 4px;
  }
</style>
