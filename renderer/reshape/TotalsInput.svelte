<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import Section from '../forms/Section.svelte';

  let { step = $bindable() }: { step: StepOf<'group' | 'pivot'> } = $props();
</script>

<Section label="Totals">
  <label class="flag">
    <input
      type="checkbox"
      disabled={step.keys.length < 1}
      bind:checked={() => step.totals === true, (on) => (step.totals = on || undefined)}
    />
    Grand totals
  </label>
  <label class="flag" title="With two or more keys for the rows">
    <input
      type="checkbox"
      disabled={step.keys.length < 2}
      bind:checked={() => step.subtotals === true, (on) => (step.subtotals = on || undefined)}
    />
    Subtotals
  </label>
</Section>
