<script lang="ts">
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';

  /** A cursor below this row is unlikely to be on the header. */
  const LIKELY_ROWS = 50;

  const props: StepProps<'use_as_header'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const cursor = sheet.rows ? sheet.place.cursorIn(sheet.rows).row : 0;
  let row: number | null = $state(edited?.step.row ?? (cursor < LIKELY_ROWS ? cursor + 1 : 1));
</script>

<StepDialog
  {stepSlot}
  hidesCode
  title="Use Row as Header"
  step={row !== null && Number.isSafeInteger(row) ? { kind: 'use_as_header', row } : undefined}
  hint="Type the number of a row."
>
  <label class="field">Row <input data-first type="number" min="1" bind:value={row} /></label>
  <p class="soft">
    Its cells name the columns, and the rows above it go. Text that holds only numbers or dates then becomes numbers or
    dates.
  </p>
</StepDialog>
