import { inlineName, type Inline } from '../../engine/model/inline.ts';
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { askMain } from '../link/main.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

/** Opens a table that has no file in a new tab. */
export async function openInline(inline: Inline, options: ReadOptions = {}): Promise<void> {
  const opened = await askMain('reopen', { recipe: { source: { files: [], inline, options }, steps: [] } });
  const taken = new Set(workspace.heldTabs.map(({ name }) => name));
  let name = inlineName(inline);
  for (let number = 2; taken.has(name); number++) name = `${inlineName(inline)} ${number}`;
  workspace.open([{ ...opened, name }]);
}
