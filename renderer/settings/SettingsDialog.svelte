<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import { askMain } from '../link/main.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';

  let headRows = $state(workspace.settings.headRows);

  async function save(): Promise<void> {
    const settings = { ...workspace.settings, headRows };
    await askMain('saveSettings', settings);
    workspace.settings = settings;
  }
</script>

<Dialog title="Settings" confirm="Save" onconfirm={() => messages.attempt(save)}>
  <label class="line">
    <span class="grow">Rows to show at once on opening</span>
    <input type="number" required min="20" max="10000" data-first bind:value={headRows} />
  </label>
  <p class="soft">From 20 to 10,000. These are read and shown before the rest of a file is counted.</p>
</Dialog>
