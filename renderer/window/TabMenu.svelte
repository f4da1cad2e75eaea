<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import AnchoredMenu from '../controls/AnchoredMenu.svelte';

  interface Props {
    label: string;
    names: string[];
    current: number;
    under: HTMLElement;
    onchoose: (index: number) => void;
    onclose: () => void;
  }

  const { label, names, current, under, onchoose, onclose }: Props = $props();
</script>

<AnchoredMenu {label} {under} {onclose}>
  {#each names as name, index (index)}
    <DropdownMenu.Item aria-current={index === current} onSelect={() => onchoose(index)}>
      <span>{name}</span>
      {#if index === current}<Check size={14} />{/if}
    </DropdownMenu.Item>
  {/each}
</AnchoredMenu>

<style>
  span {
    max-width: 480px;
    overflow-wrap: anywhere;
  }
</style>
