<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import type { Rule } from '../../engine/model/steps/new-columns.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import { isNumber, isPlain } from '../../engine/steps/parts/suits.ts';
  import type { ColumnTarget } from '../clean/target.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import Section from '../forms/Section.svelte';
  import ListInput from '../forms/ListInput.svelte';
  import OperandInput from './OperandInput.svelte';
  import RuleInput from './RuleInput.svelte';

  const props: StepProps<'conditional'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, edited } = stepSlot.props;
  const old = edited?.step;
  const test = isNumber(column) ? 'above' : isPlain(column) ? 'equals' : 'blank';
  const first: Rule = { column: column.name, test, result: '' };
  const form = $state({
    name: old?.name ?? '',
    rules: old?.rules ?? [first],
    otherwise: old?.otherwise ?? '',
    match_case: old?.match_case ?? false,
  });
  const last = $derived(form.rules.at(-1) ?? first);
  const usual = $derived(freshName('category', stepSlot.names));
  const step: StepOf<'conditional'> = $derived({ kind: 'conditional', ...form, name: form.name || usual });
</script>

<StepDialog {stepSlot} title="Conditional Column" {step} marked={[step.name]}>
  <NameField {usual} bind:name={form.name} />
  <ListInput
    label="The first rule that fits"
    noun="rule"
    next={{ column: last.column, test: last.test, result: '' }}
    bind:items={form.rules}
  >
    {#snippet fields(rule, label, set)}
      <RuleInput {label} columns={stepSlot.columns} {rule} onchange={set} />
    {/snippet}
  </ListInput>
  <Section label="Otherwise">
    <OperandInput
      label="other result"
      placeholder="Blank"
      columns={stepSlot.columns}
      operand={form.otherwise}
      onchange={(operand) => (form.otherwise = operand)}
    />
  </Section>
  <label class="flag"><input type="checkbox" bind:checked={form.match_case} /> Match case</label>
</StepDialog>
