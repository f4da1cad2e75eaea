<script lang="ts">
  import * as numfmt from 'numfmt';
  import { isNumeric } from '../../engine/model/column.ts';
  import { excelCode, LONGEST_FORMAT, MOST_PLACES, showsOf, suitsKind } from '../../engine/model/number-format.ts';
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { shownText } from '../../engine/model/shown-text.ts';
  import { formatFor } from '../../engine/steps/kinds/format.ts';
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import type { ColumnTarget } from '../clean/target.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import { codeOf, fieldsOf, MOMENT_STYLES, NUMBER_STYLES, USUAL_FIELDS } from './styles.ts';
  import { withFormat } from './with-format.ts';

  const SAMPLES: Record<string, string> = { date: '2024-03-24', datetime: '2024-03-24 13:05:00', time: '13:05:00' };

  const props: StepProps<'format'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, column, columns, edited } = stepSlot.props;
  const { rows, place } = sheet;
  const names = columns.map(({ name }) => name);
  const ofNumbers = isNumeric(column.kind);
  const at = rows?.columns.findIndex(({ name, kind }) => name === column.name && kind === column.kind) ?? -1;
  const cell = rows && at >= 0 ? rows.peek(place.cursorIn(rows).row, at) : undefined;
  const sample = (cell && /^-?\d/.test(cell) ? cell : SAMPLES[column.kind]) ?? '1234.5678';
  const momentStyles = MOMENT_STYLES.filter(
    (code) => suitsKind(code, column.kind) && (column.kind !== 'date' || showsOf(code) === 'date'),
  );

  const present = edited ? formatFor(edited.step, column) : column.format;
  const known = present === undefined ? USUAL_FIELDS : fieldsOf(present);
  const fields = $state({ ...(known ?? USUAL_FIELDS) });
  const listed = ofNumbers ? known?.style : momentStyles.find((code) => code === (present ?? code));
  /** One of `NUMBER_STYLES`, a date's code, `code` or `none`. */
  let style = $state(edited && present === undefined ? 'none' : (listed ?? 'code'));
  let typed = $state(present ?? '');

  const hasFields = $derived(style in NUMBER_STYLES);
  const hasPlaces = $derived(Number.isInteger(fields.places) && fields.places >= 0 && fields.places <= MOST_PLACES);
  const format = $derived.by(() => {
    if (hasFields) return hasPlaces ? codeOf(fields) : '';
    return style === 'none' ? undefined : style === 'code' ? typed.trim() : style;
  });
  const fault = $derived.by(() => {
    if (format === undefined) return undefined;
    if (format === '') return hasFields ? `Give from 0 to ${MOST_PLACES} decimal places.` : 'Type a format code.';
    if (!numfmt.isValidFormat(excelCode(format, sample))) return 'Excel would not take this code.';
    if (suitsKind(format, column.kind)) return undefined;
    return `This code is not for ${ofNumbers ? 'numbers' : column.kind === 'time' ? 'times' : 'dates'}.`;
  });

  const shownAs = (format: string | undefined) => shownText(sample, { ...column, format }, numfmt);

  function choose(chosen: string): void {
    typed = format ?? '';
    style = chosen;
    if (chosen in NUMBER_STYLES) fields.style = chosen as typeof fields.style;
  }

  function apply(): void {
    const step: StepOf<'format'> = { kind: 'format', columns: names, ...(format !== undefined && { format }) };
    if (edited) stepSlot.apply(step);
    else sheet.setSteps(withFormat(sheet.steps, step));
  }
</script>

<Dialog title="Number Format" confirm="Apply" onconfirm={apply} ready={!fault}>
  <p class="clipped">For <b>{namesInWords(names)}</b></p>
  <label class="field">
    Style
    <select data-first bind:value={() => style, choose}>
      <option value="none">No format</option>
      {#if ofNumbers}
        {#each Object.entries(NUMBER_STYLES) as [value, label] (value)}<option {value}>{label}</option>{/each}
      {:else}
        {#each momentStyles as code (code)}<option value={code}>{shownAs(code)} ({code})</option>{/each}
      {/if}
      <option value="code">Excel code</option>
    </select>
  </label>
  {#if hasFields}
    <label class="field">
      Decimal places <input type="number" min="0" max={MOST_PLACES} bind:value={fields.places} />
    </label>
    {#if style === 'currency'}
      <label class="field">Symbol <input list="currencies" maxlength="8" bind:value={fields.symbol} /></label>
      <datalist id="currencies">
        {#each ['$', '€', '£', '¥', '₹', 'CHF', 'kr'] as symbol (symbol)}<option value={symbol}></option>{/each}
      </datalist>
      <label class="flag"><input type="checkbox" bind:checked={fields.symbolLast} />Symbol after the number</label>
    {/if}
    <label class="flag"><input type="checkbox" bind:checked={fields.thousands} />Separate thousands</label>
    <label class="flag"><input type="checkbox" bind:checked={fields.brackets} />Negative numbers in brackets</label>
  {:else if style === 'code'}
    <label class="field">
      Code <input class="mono" spellcheck="false" maxlength={LONGEST_FORMAT} bind:value={typed} />
    </label>
  {/if}
  <p class="clipped" role="status">
    {#if fault}{fault}{:else}{sample} shows as <b>{shownAs(format)}</b>{/if}
  </p>
  <p class="soft">An Excel export keeps the format. Formulas, copies and other exports use the exact values.</p>
</Dialog>

<style>
  b {
    font-weight: 600;
  }
</style>
