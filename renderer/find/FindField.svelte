<script lang="ts">
  import CaseSensitive from '@lucide/svelte/icons/case-sensitive';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Regex from '@lucide/svelte/icons/regex';
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { finder } from './finder.svelte.ts';

  interface Props {
    hasRegex?: boolean;
    invalid?: boolean;
    describedBy?: string;
    /** What has been found. */
    children: Snippet;
  }

  const { hasRegex = false, invalid = false, describedBy, children }: Props = $props();
  let field: HTMLInputElement;

  $effect(() => {
    if (finder.focusRequests === 0) return;
    field.focus();
    field.select();
    finder.focusRequests = 0;
  });

  function change(changed: Partial<Pick<typeof finder, 'text' | 'matchCase' | 'regex'>>): void {
    Object.assign(finder, changed);
    finder.wanted = finder.text === '' ? undefined : { by: 1, includesCursor: true };
  }

  function close(): void {
    finder.close();
    focusGrid();
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, code, altKey, shiftKey, isComposing, target } = event;
    if (isComposing) return;
    if (key === 'Escape') close();
    else if (key === 'Enter' && target === field) finder.step(shiftKey ? -1 : 1);
    else if (altKey && code === 'KeyC' && /^c$/i.test(key)) change({ matchCase: !finder.matchCase });
    else if (hasRegex && altKey && code === 'KeyR' && /^r$/i.test(key)) change({ regex: !finder.regex });
    else return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<div class="find" role="search" aria-label="Find" {onkeydown}>
  <Search size={14} class="soft" />
  <input
    bind:this={field}
    bind:value={() => finder.text, (text) => change({ text })}
    data-text
    aria-label="Find"
    aria-invalid={invalid}
    aria-describedby={describedBy}
    placeholder="Find in all columns"
    spellcheck="false"
  />
  <IconButton
    label="Match case (Alt+C)"
    icon={CaseSensitive}
    aria-pressed={finder.matchCase}
    onclick={() => change({ matchCase: !finder.matchCase })}
  />
  {#if hasRegex}
    <IconButton
      label="Regular expression (Alt+R)"
      icon={Regex}
      aria-pressed={finder.regex}
      onclick={() => change({ regex: !finder.regex })}
    />
  {/if}
  <IconButton label="Previous match (Shift+F3)" icon={ChevronUp} onclick={() => finder.step(-1)} />
  <IconButton label="Next match (F3)" icon={ChevronDown} onclick={() => finder.step(1)} />
  {@render children()}
  <span class="grow"></span>
  <IconButton label="Close Find (Esc)" icon={X} onclick={close} />
</div>

<style>
  .find {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: 34px;
    padding: 0 4px 0 12px;
    border-bottom: 1px solid var(--line-strong);
    background: var(--chrome);
    font-variant-numeric: tabular-nums;
  }

  input {
    flex: 0 1 260px;
    min-width: 120px;
    height: 24px;
    margin: 0 4px 0 6px;

    &[aria-invalid='true'] {
      border-color: var(--error);
      outline-color: var(--error);
    }
  }
</style>
