import { sizeInWords } from '../../engine/model/export-progress.ts';
import { askEngine } from '../link/engine.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

export async function clearCache(): Promise<void> {
  const { freed, inUse } = await tasks.run('Clearing the cache', (signal) => askEngine('clearCache', null, { signal }));
  const done = freed > 0 ? `Cleared ${sizeInWords(freed)} from the cache.` : 'There was nothing to clear.';
  messages.say(inUse > 0 ? `${done} Open files still use ${sizeInWords(inUse)}.` : done);
}

export async function clearState(): Promise<void> {
  const settings = await askMain('clearState', null);
  if (!settings) return;
  workspace.settings = settings;
  workspace.forgetClosed();
  messages.say('Cleared the saved state.');
}
