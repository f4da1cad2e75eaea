<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  type Props = HTMLButtonAttributes & { label: string; icon: Component<{ size: number }> };

  const { label, icon: Icon, ...rest }: Props = $props();
</script>

<button type="button" class="icon small" aria-label={label} title={label} {...rest}><Icon size={13} /></button>
