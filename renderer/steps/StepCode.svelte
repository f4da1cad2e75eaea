<script lang="ts">
  import { explain } from '../../engine/model/problem.ts';
  import { scrollsByKeyboard } from '../controls/focus.ts';
  import { askEngine } from '../link/engine.ts';
  import { Preview } from '../options/preview.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { recipeUpTo } from '../tabs/count-keys.ts';

  const { sheet, index }: { sheet: Sheet; index: number } = $props();
  const code = new Preview(
    () => recipeUpTo(sheet.whole, index + 1),
    (recipe, signal) => askEngine('stepCode', { recipe }, { signal }),
  );
  const text = $derived(code.problem ? explain(code.problem) : (code.answer ?? '…'));
</script>

<div role="group" aria-label="Code of step {index + 1}" aria-busy={code.waiting} {@attach scrollsByKeyboard}>
  <code class={{ soft: code.problem }}>{text}</code>
</div>

<style>
  div {
    z-index: 1;
    grid-column: 2;
    max-height: 240px;
    margin-bottom: 6px;
    padding: 5px 7px;
    overflow-y: auto;
    border: 1px solid var(--line-strong);
    border-radius: 5px;
    background: var(--raised);
  }

  code {
    font-size: 11.5px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
