<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { counted } from '../../engine/model/problems/wording.ts';

  interface Props {
    names: string[];
    chosen: string[];
    /** With none chosen, rows are counted. */
    mayCount: boolean;
    onchange: (chosen: string[]) => void;
  }

  const { names, chosen, mayCount, onchange }: Props = $props();
  const id = $props.id();
  const text = $derived(chosen.length > 1 ? counted(chosen.length, 'column') : (chosen[0] ?? 'Count of rows'));
  let open = $state(false);

  const toggle = (name: string): void => onchange(names.filter((each) => chosen.includes(each) !== (each === name)));
  const isFixed = (name: string): boolean => chosen.includes(name) && chosen.length === 1 && !mayCount;
</script>

<button popovertarget={id} aria-label="Y: {text}"><span class="clipped">{text}</span><ChevronDown size={13} /></button>
<div
  {id}
  popover
  role="group"
  aria-label="Columns to draw"
  onbeforetoggle={({ newState }) => (open = newState === 'open')}
>
  {#if open}
    {#if mayCount}
      <label class="line">
        <input
          type="checkbox"
          checked={chosen.length === 0}
          disabled={chosen.length === 0}
          onchange={() => onchange([])}
        />
        <i>Count of rows</i>
      </label>
    {/if}
    {#each names as name (name)}
      <label class="line">
        <input type="checkbox" checked={chosen.includes(name)} disabled={isFixed(name)} onchange={() => toggle(name)} />
        <span class="clipped">{name}</span>
      </label>
    {/each}
  {/if}
</div>

<style>
  button {
    flex: 0 1 130px;
    justify-content: space-between;
    min-width: 60px;
    padding: 0 3px 0 8px;
  }

  div {
    inset: auto;
    min-width: 160px;
    max-width: 320px;
    max-height: 260px;
    margin: 2px 0;
    padding: 4px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: var(--text);
    position-area: bottom span-right;
    position-try-fallbacks: flip-block;
  }

  label {
    height: 24px;
    padding: 0 6px;
    border-radius: 4px;

    &:hover {
      background: var(--hover);
    }
  }
</style>
