<script lang="ts">
  import { isNumeric } from '../../engine/model/column.ts';
  import type { Kind } from '../../engine/model/dtype.ts';
  import {
    COUNTINGS,
    MOST_PLACES,
    NOTATIONS,
    TYPES,
    typesFor,
    type Conversion,
  } from '../../engine/steps/parts/convert.ts';
  import { exampleOf, formatsFor, isAmbiguous } from './date-formats.ts';

  let { from, samples, how = $bindable() }: { from: Kind; samples: string[]; how: Required<Conversion> } = $props();
  const moment = $derived(how.to === 'date' || how.to === 'datetime' || how.to === 'time' ? how.to : undefined);
  const formats = $derived(moment && from === 'text' ? formatsFor(moment, samples) : []);
</script>

<label class="field">
  New type
  <select data-first bind:value={how.to} onchange={() => (how.format = formats[0] ?? how.format)}>
    {#each typesFor(from) as type (type)}<option value={type}>{TYPES[type]}</option>{/each}
  </select>
</label>
{#if how.to === 'decimal'}
  <label class="field">
    Decimal places <input type="number" min="0" max={MOST_PLACES} required bind:value={how.places} />
  </label>
{/if}
{#if from === 'text' && isNumeric(how.to)}
  <label class="field">
    Written as
    <select bind:value={how.notation}>
      {#each Object.keys(NOTATIONS) as notation (notation)}<option>{notation}</option>{/each}
    </select>
  </label>
  <label class="flag"><input type="checkbox" bind:checked={how.drop_signs} /> Ignore currency and % signs</label>
{:else if from === 'text' && moment}
  <label class="field">
    Written as
    <select bind:value={how.format}>
      {#each formats as format (format)}<option value={format}>{exampleOf(format)}</option>{/each}
      {#if !formats.includes(how.format)}<option value={how.format}>Other</option>{/if}
    </select>
  </label>
  <label class="field">Format <input class="mono" spellcheck="false" bind:value={how.format} /></label>
  <p class="soft note">%Y year, %m month, %d day,<br />%H hour, %M minute, %S second</p>
  {#if isAmbiguous(samples, how.format)}
    <p class="note warning">
      The cells on screen do not tell whether the day or the month comes first. Check the order.
    </p>
  {/if}
{:else if from === 'text' && how.to === 'boolean'}
  <p class="soft note">Reads true, yes, y and 1, and false, no, n and 0, in any case.</p>
{:else if isNumeric(from) && moment}
  <label class="field">
    Numbers are
    <select bind:value={how.counting}>
      {#each Object.entries(COUNTINGS) as [counting, words] (counting)}<option value={counting}>{words}</option>{/each}
    </select>
  </label>
{:else if how.to === 'integer' && (from === 'float' || from === 'decimal')}
  <label class="field">
    Fractions
    <select bind:value={how.round}>
      <option value={true}>Round</option>
      <option value={false}>Cut off</option>
    </select>
  </label>
{/if}

<style>
  .mono {
    font-family: var(--mono);
  }

  .note {
    padding-left: 120px;
  }

  .warning {
    color: var(--warning);
  }
</style>
