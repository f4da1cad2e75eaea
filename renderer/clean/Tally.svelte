<script lang="ts">
  import type { Handle, Recipe } from '../../engine/model/recipe.ts';
  import Finding from '../forms/Finding.svelte';
  import { Peeking } from '../steps/peeking.svelte.ts';

  interface Props {
    table: Recipe<Handle>;
    /** One for each column. The cells of the whole table that pass are counted. */
    tests: string[];
    words: (count: number) => string;
  }

  const { table, tests, words }: Props = $props();
  const code = $derived(`df.select(${tests.map((test, at) => `(${test}).sum().alias("${at}")`).join(', ')})`);
  const found = new Peeking(
    () => (tests.length > 0 ? { ...table, steps: [...table.steps, { kind: 'polars', code }] } : undefined),
    { rows: 1 },
  );
  const total = $derived((found.answer?.rows[0] ?? []).reduce((sum, count) => sum + Number(count), 0));
</script>

<Finding of={found}><p>{words(total)}</p></Finding>
