<script lang="ts">
  import type { Handle, Recipe } from '../../engine/model/recipe.ts';
  import Finding from '../forms/Finding.svelte';
  import { Peeking } from '../forms/peeking.svelte.ts';

  interface Props {
    /** Ends in a probe for hits. */
    recipe: Recipe<Handle> | undefined;
    words: (count: number) => string;
  }

  const { recipe, words }: Props = $props();
  const found = new Peeking(() => recipe, { rows: 1 });
  const total = $derived((found.answer?.rows[0] ?? []).reduce((sum, count) => sum + Number(count), 0));
</script>

<Finding of={found}><p>{words(total)}</p></Finding>
