<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import { isPlain } from '../../engine/steps/parts/suits.ts';
  import { SEPARATORS } from '../clean/separators.ts';
  import type { ColumnTarget } from '../clean/target.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import ChoiceInput from '../options/ChoiceInput.svelte';
  import ColumnList from './ColumnList.svelte';

  const props: StepProps<'merge_columns'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, columns, edited } = stepSlot.props;
  const old = edited?.step;
  const plain = $derived(stepSlot.columns.filter(isPlain));

  /** The selected columns, or the cursor's and its neighbour. */
  function likelyNames(): string[] {
    if (columns.length > 1) return namesOf(columns.filter(isPlain));
    const at = Math.min(namesOf(plain).indexOf(column.name), plain.length - 2);
    return namesOf(plain.slice(Math.max(0, at), at + 2));
  }

  const form = $state({
    columns: old?.columns ?? likelyNames(),
    separator: old?.separator === ' ' ? undefined : old?.separator,
    name: old?.name ?? '',
    keep: old ? (old.keep ?? false) : true,
  });
  const id = $props.id();
  const usual = $derived(freshName('merged', stepSlot.names));
  const step: StepOf<'merge_columns'> = $derived({
    kind: 'merge_columns',
    ...form,
    separator: form.separator ?? ' ',
    name: form.name || usual,
  });
</script>

<StepDialog {stepSlot} title="Merge Columns" {step} marked={[step.name]}>
  <ColumnList
    label="Merge, in this order"
    noun="column"
    columns={plain}
    next={namesOf(plain).find((name) => !form.columns.includes(name))}
    bind:names={form.columns}
  />
  <label class="field" for={id}>
    Separator
    <ChoiceInput
      {id}
      label="Separator"
      unset="Space"
      choices={[['', 'None'], ...SEPARATORS.filter(([separator]) => separator !== ' ')]}
      other
      value={form.separator}
      detected={undefined}
      onchange={(one) => (form.separator = one ?? undefined)}
    />
  </label>
  <NameField {usual} bind:name={form.name} />
  <label class="flag"><input type="checkbox" bind:checked={form.keep} /> Keep the original columns</label>
  <p class="soft">Blank cells are left out.</p>
</StepDialog>
