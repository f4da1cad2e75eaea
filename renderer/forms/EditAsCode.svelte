<script lang="ts">
  import { tick } from 'svelte';
  import { isTextStep } from '../../engine/model/steps/basic.ts';
  import type { Inputs } from '../../engine/steps/parts/kind.ts';
  import { closeDialog } from '../controls/dialogs.svelte.ts';
  import { focusFormula } from '../controls/focus.ts';
  import type { StepSlot } from './slot.svelte.ts';

  const { stepSlot, tables }: { stepSlot: StepSlot; tables?: Inputs['tables'] } = $props();
  const python = $derived(stepSlot.props.edited && stepSlot.check(stepSlot.props.edited.step, tables).python);

  /** Leaves the dialog for the formula bar. The step becomes code only if its text is changed there. */
  async function editAsCode(): Promise<void> {
    const [{ sheet, edited }, step] = [stepSlot.props, python];
    if (!edited || !step || !isTextStep(step)) return;
    closeDialog();
    await tick();
    sheet.draft.edit({ index: edited.index, step, asked: true });
    focusFormula();
  }
</script>

{#if stepSlot.props.edited}
  <button type="button" disabled={!python} onclick={editAsCode}>Edit as Code</button>
{/if}
