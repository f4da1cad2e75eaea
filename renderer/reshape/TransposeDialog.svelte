<script lang="ts">
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { MOST_TRANSPOSED } from '../../engine/model/steps/reshape.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';

  const props: StepProps<'transpose'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { edited } = stepSlot.props;
  let named = $state(edited ? (edited.step.named ?? false) : stepSlot.columns.length > 1);
</script>

<StepDialog {stepSlot} hidesCode title="Transpose" step={{ kind: 'transpose', named }}>
  <label class="flag">
    <input data-first type="checkbox" bind:checked={named} /> The first column names the new ones
  </label>
  <p class="soft">Each row becomes a column, so the table may have at most {numeral(MOST_TRANSPOSED)} rows.</p>
</StepDialog>
