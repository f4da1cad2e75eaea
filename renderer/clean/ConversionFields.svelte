<script lang="ts">
  import { isNumeric, type Column } from '../../engine/model/column.ts';
  import { COUNTINGS, MOST_PLACES, TYPES, typesFor, type Conversion } from '../../engine/steps/parts/convert.ts';
  import { exampleOf, formatsFor, isAmbiguous, formatsBeside } from './date-formats.ts';
  import { doubtfulNumber } from './guess-type.ts';

  let {
    column,
    samples,
    how = $bindable(),
  }: { column: Column; samples: string[]; how: Required<Conversion> } = $props();
  const from = $derived(column.kind);
  const moment = $derived(how.to === 'date' || how.to === 'datetime' || how.to === 'time' ? how.to : undefined);
  const formats = $derived(moment && from === 'text' ? formatsFor(moment, samples, column.notation?.order) : []);
  const doubtful = $derived(doubtfulNumber(column, samples));

  function setFormat(format: string): void {
    how.format = format;
    how.other_formats = formatsBeside(format, samples, column.notation?.order);
  }
</script>

<label class="field">
  New type
  <select data-first bind:value={how.to} onchange={() => setFormat(formats[0] ?? how.format)}>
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
      <option value="1234.56">1,234.56</option>
      <option value="1234,56">1.234,56</option>
    </select>
  </label>
  <p class="soft note">Currency signs are dropped.<br />12% is 0.12, and (5) is −5.</p>
  {#if doubtful}
    <p class="note warning">The file does not tell whether “{doubtful}” has thousands or decimals. Check the choice.</p>
  {/if}
{:else if from === 'text' && moment}
  <label class="field">
    Written as
    <select bind:value={() => how.format, setFormat}>
      {#each formats as format (format)}<option value={format}>{exampleOf(format)}</option>{/each}
      {#if !formats.includes(how.format)}<option value={how.format}>Other</option>{/if}
    </select>
  </label>
  <label class="field">Format <input class="mono" spellcheck="false" bind:value={() => how.format, setFormat} /></label>
  <p class="soft note">%Y year, %m month, %d day,<br />%H hour, %M minute, %S second</p>
  {#if how.other_formats.length > 0}
    <p class="soft note">Also reads {how.other_formats.map(exampleOf).join('; ')}</p>
  {/if}
  {#if !column.notation?.order && isAmbiguous(samples, how.format)}
    <p class="note warning">
      The cells on screen do not tell whether the day or the month comes first. Check the order.
    </p>
  {/if}
{:else if from === 'text' && how.to === 'boolean'}
  <p class="soft note">Reads true, t, yes, y and 1, and false, f, no, n and 0, in any case.</p>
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
  .note {
    padding-left: 120px;
  }

  .warning {
    color: var(--warning);
  }
</style>
