import './style/theme.css';
import './style/controls.css';
import { mount } from 'svelte';
import { serve } from '../engine/model/channel.ts';
import type { PageCalls } from '../engine/model/main-calls.ts';
import App from './App.svelte';
import { runFromMenu } from './commands/actions.ts';
import { dropEngine } from './link/engine.ts';
import { askMain, mainWire } from './link/main.ts';
import { afterPaint, windowSized } from './link/paint.ts';
import { messages } from './notices/messages.svelte.ts';
import { tasks } from './notices/tasks.svelte.ts';
import { noteChange } from './tabs/changed-files.svelte.ts';
import { followSheets } from './tabs/follow-sheets.svelte.ts';
import { restoreTabs } from './tabs/keep-tabs.svelte.ts';
import { workspace } from './tabs/workspace.svelte.ts';

const withoutReply =
  <Ask>(act: (ask: Ask) => void) =>
  (ask: Ask): null => {
    act(ask);
    return null;
  };

serve<PageCalls>(mainWire, {
  opened: withoutReply((opened) => workspace.open(opened)),
  opening: ({ name }, { signal }) =>
    tasks
      .run(`Opening “${name}”`, () => new Promise((ready) => signal.addEventListener('abort', ready)))
      .then(
        () => null,
        () => null,
      ),
  command: withoutReply(runFromMenu),
  recent: withoutReply((recent) => (workspace.recent = recent)),
  changed: withoutReply(noteChange),
  engineStopped: withoutReply(() => {
    dropEngine();
    workspace.tabs.forEach((tab) => tab.loseEngine());
  }),
});

async function start(): Promise<void> {
  // Mounting after the reply puts the head in the first frame, with no flash of the start screen.
  const { settings, recent, opened, withFiles, command, platform, outputs } = await askMain('start', null);
  workspace.onMac = platform === 'darwin';
  workspace.outputs = outputs;
  workspace.settings = settings;
  workspace.recent = recent;
  workspace.open(opened);
  await windowSized();
  // A file's first rows do not wait for the other tabs.
  if (withFiles) void afterPaint().then(() => messages.attempt(restoreTabs));
  else await messages.attempt(restoreTabs);
  followSheets();
  mount(App, { target: document.body });
  if (command) void afterPaint().then(() => runFromMenu(command));
}

// Not awaited: what is loaded later imports this bundle, and would wait for it for ever.
void start();
