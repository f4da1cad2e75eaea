<script lang="ts">
  import { explain, problemOf } from '../../engine/model/problem.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { closeDialog } from '../controls/dialogs.svelte.ts';
  import { askMain } from '../link/main.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';

  const props: { tab: Tab; file: string; lock: string; site?: string } = $props();
  let password = $state('');
  let refusal = $state('');
  let checking = $state(false);
  let field: HTMLInputElement | undefined;

  async function unlock(): Promise<void> {
    const { tab, file, lock } = props;
    [checking, refusal] = [true, ''];
    refusal = await askMain('unlock', { lock, file, password, files: tab.files }).then(
      (opens) => (opens ? '' : 'That is not the password. Check the capitals, and try again.'),
      (error: unknown) => explain(problemOf(error)),
    );
    checking = false;
    if (refusal) return field?.select();
    closeDialog();
    await messages.attempt(() => tab.reload());
  }
</script>

<Dialog
  title="Password"
  confirm="Open"
  onconfirm={unlock}
  ready={password !== '' && !checking}
  working={checking && 'Checking'}
  staysOpen
>
  <label for="password">
    {explain({ kind: 'needs-password', file: props.file, lock: props.lock, site: props.site })}
  </label>
  <input
    id="password"
    bind:this={field}
    bind:value={password}
    data-first
    type="password"
    autocomplete="off"
    aria-invalid={refusal !== ''}
  />
  {#if refusal}<p role="alert">{refusal}</p>{/if}
  <p class="soft">
    The password is not saved. {props.site
      ? 'It is forgotten when you quit.'
      : 'Closing the tab removes what was read with it.'}
  </p>
</Dialog>

<style>
  label {
    overflow-wrap: anywhere;
  }

  [role='alert'] {
    color: var(--error);
  }
</style>
