<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { Rule } from '../../engine/model/steps/new-columns.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { RULE_TESTS } from '../../engine/steps/parts/rule-tests.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import OperandInput from './OperandInput.svelte';

  interface Props {
    label: string;
    columns: Column[];
    rule: Rule;
    onchange: (rule: Rule) => void;
  }

  const { label, columns, rule, onchange }: Props = $props();
  const column = $derived(columnIn(columns, rule.column));
  const { compares } = $derived(RULE_TESTS[rule.test]);
  const testsFor = (one: Column) =>
    (Object.keys(RULE_TESTS) as Rule['test'][]).filter((test) => RULE_TESTS[test].suits(one));

  const withTest = (changed: Rule, test: Rule['test']): Rule => ({
    ...changed,
    test,
    value: RULE_TESTS[test].compares && changed.value,
  });

  function pick(picked: Column): void {
    const tests = testsFor(picked);
    onchange(withTest({ ...rule, column: picked.name }, tests.includes(rule.test) ? rule.test : (tests[0] ?? 'blank')));
  }
</script>

<div>
  <span>If</span>
  <span class="pair">
    <ColumnSelect aria-label="Column of {label}" {columns} name={rule.column} onpick={pick} />
    <select aria-label="Test of {label}" bind:value={() => rule.test, (test) => onchange(withTest(rule, test))}>
      {#each new Set([...testsFor(column), rule.test]) as test (test)}
        <option value={test}>{RULE_TESTS[test].label}</option>
      {/each}
    </select>
  </span>
  {#if compares}
    <span></span>
    <OperandInput
      label="value of {label}"
      placeholder={hintFor(compares === 'text' ? 'text' : column.kind)}
      {columns}
      operand={rule.value ?? ''}
      onchange={(value) => onchange({ ...rule, value })}
    />
  {/if}
  <span>then</span>
  <OperandInput
    label="result of {label}"
    placeholder="Blank"
    {columns}
    operand={rule.result}
    onchange={(result) => onchange({ ...rule, result })}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    align-items: center;
    gap: 4px 8px;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }

  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px;
  }
</style>
