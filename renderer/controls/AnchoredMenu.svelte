<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import '../style/menu.css';

  const {
    label,
    under,
    onclose,
    children,
  }: { label: string; under: HTMLElement; onclose: () => void; children: Snippet } = $props();
</script>

<!-- The open menu of a button. -->
<DropdownMenu.Root open onOpenChange={onclose}>
  <DropdownMenu.Content
    class="drop-menu"
    aria-label={label}
    align="start"
    strategy="fixed"
    sideOffset={2}
    collisionPadding={6}
    preventScroll={false}
    customAnchor={under}
    onInteractOutside={(event) => under.contains(event.target as Node) && event.preventDefault()}
    onCloseAutoFocus={(event) => event.preventDefault()}
  >
    {@render children()}
  </DropdownMenu.Content>
</DropdownMenu.Root>
