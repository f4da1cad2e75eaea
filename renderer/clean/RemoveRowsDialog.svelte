<script lang="ts">
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';

  const props: StepProps<'remove_rows'> = $props();
  const stepSlot = new StepSlot(() => props);
  const old = stepSlot.props.edited?.step;
  const form: Record<'top' | 'bottom', number | null | undefined> = $state({ top: old?.top, bottom: old?.bottom });
  const isWhole = $derived(
    [form.top ?? 0, form.bottom ?? 0].every((count) => Number.isSafeInteger(count) && count >= 0),
  );
</script>

<StepDialog
  {stepSlot}
  dropsRows
  title="Remove Top or Bottom Rows"
  step={isWhole ? { kind: 'remove_rows', top: form.top || undefined, bottom: form.bottom || undefined } : undefined}
  hint="Type whole numbers of rows."
>
  <label class="field">
    From the top <input data-first type="number" min="0" placeholder="0" bind:value={form.top} />
  </label>
  <label class="field">From the bottom <input type="number" min="0" placeholder="0" bind:value={form.bottom} /></label>
</StepDialog>
