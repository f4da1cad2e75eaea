<script lang="ts">
  import type { WorkbookSheet } from './workbook-sheets.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';

  interface Props {
    offered: WorkbookSheet[];
    /** The sheet being exported, which is always in the workbook. */
    own: Sheet;
    /** The other sheets that are in the workbook. */
    chosen: Sheet[];
  }

  let { offered, own, chosen = $bindable() }: Props = $props();
  const others = $derived(offered.flatMap(({ sheet }) => (sheet === own ? [] : sheet)));
  const hasAll = $derived(chosen.length === others.length);

  const toggle = (sheet: Sheet) =>
    (chosen = chosen.includes(sheet) ? chosen.filter((other) => other !== sheet) : [...chosen, sheet]);
</script>

<fieldset>
  <legend>Sheets in the workbook</legend>
  <label>
    <input
      type="checkbox"
      checked={hasAll}
      indeterminate={!hasAll && chosen.length > 0}
      onchange={() => (chosen = hasAll ? [] : others)}
    />
    All
  </label>
  <div>
    {#each offered as { sheet, name, detail } (sheet)}
      <label>
        <input
          type="checkbox"
          checked={sheet === own || chosen.includes(sheet)}
          disabled={sheet === own}
          onchange={() => toggle(sheet)}
        />
        <span>{name} <span class="soft">{detail}</span></span>
      </label>
    {/each}
  </div>
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 6px 0 2px;
    padding: 0;
    border: none;
  }

  legend {
    padding: 0 0 4px;
    font-weight: 600;
  }

  div {
    max-height: 150px;
    padding-left: 16px;
    overflow-y: auto;
  }

  label {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 2px 0;

    > span {
      overflow: hidden;
      white-space: nowrap;
      text-overflow: ellipsis;
    }
  }
</style>
