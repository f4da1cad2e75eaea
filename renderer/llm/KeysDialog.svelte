<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { KeyChange } from '../../engine/model/llm-calls.ts';
  import { hostOf, PROVIDERS, type KeyState, type Provider } from '../../engine/model/llm.ts';
  import { explain, problemOf } from '../../engine/model/problem.ts';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { askMain } from '../link/main.ts';

  const SOURCES = { app: 'Key saved in the app', environment: 'Key from the environment' };

  let states = $state.raw<KeyState[]>([]);
  let trouble = $state('');
  const typed = $state<Record<Provider, string>>({ openai: '', anthropic: '', gemini: '' });

  async function make(change: KeyChange | null): Promise<void> {
    try {
      trouble = '';
      states = await askMain('llmKeys', change);
      if (change?.to === 'approve') typed[change.provider] = '';
    } catch (error) {
      trouble = explain(problemOf(error));
    }
  }

  const approve = (provider: Provider) => make({ to: 'approve', provider, address: typed[provider].trim() });

  function onkeydown(event: KeyboardEvent, provider: Provider): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (typed[provider].trim()) void approve(provider);
  }

  void make(null);
</script>

<Dialog title="LLM Keys" confirm="Done" cancels={false} onconfirm={() => {}}>
  {#each states as { provider, from, address, approved } (provider)}
    {const { label } = $derived(PROVIDERS[provider])}
    <div class="provider" role="group" aria-label={label}>
      <div class="line">
        <h3>{label}</h3>
        <span class="soft grow" role="status">{from ? SOURCES[from] : 'No key'}</span>
        {#if from === 'app'}
          <button type="button" class="small" onclick={() => make({ to: 'remove', provider })}>Remove…</button>
        {/if}
        <button type="button" class="small" onclick={() => make({ to: 'paste', provider })}>From Clipboard…</button>
      </div>
      {#if from}
        <p class="soft">It goes to {hostOf(address)}{approved.length > 0 ? ', and to:' : '.'}</p>
        {#each approved as one (one)}
          <div class="line">
            <span class="grow address">{one}</span>
            <IconButton
              label="Withdraw {one}"
              icon={X}
              onclick={() => make({ to: 'revoke', provider, address: one })}
            />
          </div>
        {/each}
        <div class="line">
          <input
            class="grow"
            aria-label="Another address for the {label} key"
            placeholder="Another base_url that may have it"
            bind:value={typed[provider]}
            onkeydown={(event) => onkeydown(event, provider)}
          />
          <button type="button" disabled={!typed[provider].trim()} onclick={() => approve(provider)}>Approve…</button>
        </div>
      {/if}
    </div>
  {/each}
  {#if trouble}<p class="trouble" role="alert">{trouble}</p>{/if}
  <p class="soft">A key is never shown, or put in a recipe or a script. A local server such as Ollama needs none.</p>
</Dialog>

<style>
  .provider {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    margin-bottom: 4px;
    padding-bottom: 10px;
    border-bottom: 1px solid var(--line);
  }

  h3 {
    width: 72px;
    margin: 0;
    font-size: inherit;
  }

  .address {
    font-family: var(--mono);
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  .trouble {
    color: var(--error);
  }
</style>
