<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import FileInput from '@lucide/svelte/icons/file-input';
  import Save from '@lucide/svelte/icons/save';
  import CommandButton from '../commands/CommandButton.svelte';
  import { planOf } from '../editor/apply.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import StepItem from './StepItem.svelte';

  const { sheet }: { sheet: Sheet } = $props();
  const plan = $derived(planOf(sheet));
</script>

<section aria-label="Steps">
  <div class="panel-head">
    <h2 class="spring">Steps</h2>
    <CommandButton command="saveRecipe" icon={Save} />
    <CommandButton command="applyToFile" icon={FileInput} />
    <CommandButton command="copyPython" icon={Code} />
  </div>
  {#if sheet.steps.length > 0}
    <ol>
      {#each sheet.steps as step, index (index)}<StepItem
          {sheet}
          {step}
          {index}
          editing={plan?.index === index}
        />{/each}
    </ol>
  {:else}
    <p class="soft">Formulas, filters and sorts are listed here as steps. The file itself is never changed.</p>
  {/if}
</section>

<style>
  .panel-head {
    gap: 0;
  }

  ol {
    overflow-y: auto;
  }

  p {
    padding: 12px;
  }
</style>
