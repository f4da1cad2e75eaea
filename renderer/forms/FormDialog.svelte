<script lang="ts" generics="Form, Given">
  import type { ComponentProps } from 'svelte';
  import type { Step } from '../../engine/model/recipe.ts';
  import StepDialog from '../steps/StepDialog.svelte';
  import EditAsCode from './EditAsCode.svelte';
  import type { FurtherTable, Spot } from './spot.svelte.ts';

  interface Props extends Partial<ComponentProps<typeof StepDialog>> {
    spot: Spot<Form, Given>;
    title: string;
    form: Form;
    /** Undefined while the fields make none. */
    step: Step | undefined;
    table?: FurtherTable;
  }

  const { spot, form, step, table, thins, marked = [], children, ...rest }: Props = $props();
  const { sheet, again } = $derived(spot.opening);

  function apply(): void {
    if (!step) return;
    sheet.columnToReveal = marked.find((name) => !spot.names.includes(name));
    spot.apply(form, step, table);
  }
</script>

<StepDialog
  {sheet}
  change={step && { steps: [step] }}
  recipe={spot.recipeWith(step, step && table)}
  thins={thins && !again}
  {marked}
  onapply={apply}
  {...rest}
>
  {@render children?.()}
  <EditAsCode {spot} />
</StepDialog>
