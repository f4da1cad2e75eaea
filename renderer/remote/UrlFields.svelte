<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { isSecretOption } from '../../engine/model/typed-url.ts';
  import IconButton from '../controls/IconButton.svelte';
  import type { UrlForm } from './url-form.svelte.ts';

  const { form, example, hint }: { form: UrlForm; example: string; hint: string } = $props();
  const id = $props.id();
  let pairs: HTMLElement;

  async function add(): Promise<void> {
    form.options.push({ key: '', value: '' });
    await tick();
    [...pairs.querySelectorAll<HTMLElement>('[list]')].at(-1)?.focus();
  }

  function remove(index: number): void {
    form.options.splice(index, 1);
    pairs.querySelector('button')?.focus();
  }
</script>

<input
  data-first
  aria-label="URL"
  aria-describedby="{id}-hint"
  placeholder={example}
  spellcheck="false"
  bind:value={form.url}
/>
<p id="{id}-hint" class="soft">{hint}</p>
<div
  bind:this={pairs}
  class="pairs"
  style:display={form.isDatabase ? 'none' : undefined}
  role="group"
  aria-label="Storage options"
>
  <span>Storage options</span>
  <IconButton label="Add a storage option" icon={Plus} onclick={add} />
  {#each form.options as option, index (option)}
    <input aria-label="Key" list="{id}-keys" placeholder="Key" spellcheck="false" bind:value={option.key} />
    <input
      aria-label="Value"
      type={isSecretOption(option.key.trim(), '') ? 'password' : 'text'}
      placeholder="Value"
      autocomplete="off"
      spellcheck="false"
      bind:value={option.value}
    />
    <IconButton label="Remove" icon={X} onclick={() => remove(index)} />
  {/each}
</div>
<datalist id="{id}-keys">
  {#each form.usualKeys as key (key)}<option value={key}></option>{/each}
</datalist>

<style>
  p {
    font-size: 12px;
  }
</style>
