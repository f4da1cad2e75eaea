<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { DropdownMenu } from 'bits-ui';
  import type { Choice, Item } from './menus.ts';
  import MenuItems from './MenuItems.svelte';

  const { groups, onchoose }: { groups: Item[][]; onchoose: (choice: Choice) => void } = $props();
</script>

{#each groups as group, index (index)}
  {#if index > 0}<DropdownMenu.Separator />{/if}
  {#each group as item, down (down)}
    {#if 'groups' in item}
      <DropdownMenu.Sub>
        <DropdownMenu.SubTrigger>{item.label}<ChevronRight size={14} /></DropdownMenu.SubTrigger>
        <DropdownMenu.SubContent class="drop-menu" strategy="fixed" align="start" alignOffset={-5} collisionPadding={6}>
          <MenuItems groups={item.groups} {onchoose} />
        </DropdownMenu.SubContent>
      </DropdownMenu.Sub>
    {:else}
      <DropdownMenu.Item onSelect={() => onchoose(item)}>
        {item.label}
        {#if item.keys}<span class="soft" aria-hidden="true">{item.keys}</span>{/if}
      </DropdownMenu.Item>
    {/if}
  {/each}
{/each}
