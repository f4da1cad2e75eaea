<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { Nearness } from '../../engine/model/steps/reshape.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { canBeNear, haveClocks } from '../../engine/steps/parts/near-join.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import { withColumns } from './nearness.ts';
  import UnitSelect from './UnitSelect.svelte';

  interface Props {
    own: Column[];
    others: Column[];
    near: Nearness;
    onchange: (near: Nearness) => void;
  }

  const { own, others, near, onchange }: Props = $props();
  const [here, there] = $derived([columnIn(own, near.own), columnIn(others, near.other)]);
  const partnersOf = (column: Column) => others.filter((other) => canBeNear(column, other));

  function pickOwn(column: Column): void {
    const partners = partnersOf(column);
    const partner = partners.find(({ name }) => name === column.name) ?? partners.find((one) => one === there);
    onchange(withColumns(near, column, partner ?? partners[0] ?? there));
  }
</script>

<div class="fields">
  <ColumnSelect
    aria-label="Nearest in this table"
    columns={own.filter((column) => partnersOf(column).length > 0)}
    name={near.own}
    onpick={pickOwn}
  />
  <ColumnSelect
    aria-label="Nearest in the other table"
    columns={partnersOf(here)}
    name={near.other}
    onpick={(column) => onchange(withColumns(near, here, column))}
  />
  <label class="line">
    Within
    <input
      class="grow"
      type="number"
      min="0"
      step="any"
      bind:value={() => near.within, (within) => onchange({ ...near, within: within ?? NaN })}
    />
  </label>
  {#if haveClocks([here, there])}
    <UnitSelect
      units={['d', 'h', 'm', 's']}
      plural={near.within !== 1}
      bind:unit={() => near.unit ?? 'd', (unit) => onchange({ ...near, unit: unit as Nearness['unit'] })}
    />
  {:else}
    <span>{near.unit ? (near.within === 1 ? 'day ' : 'days ') : ''}either way</span>
  {/if}
</div>
<label class="flag">
  <input type="checkbox" checked={near.once} onchange={() => onchange({ ...near, once: !near.once })} />Match each row
  only once
</label>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px;
    align-items: center;
  }

  input[type='number'] {
    width: 0;
  }
</style>
