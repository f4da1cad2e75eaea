<script lang="ts" generics="Options extends Record<string, unknown>">
  import { untrack } from 'svelte';
  import { withOption, type Group } from './field.ts';
  import OptionField from './OptionField.svelte';

  interface Props {
    groups: Group<Options>[];
    options: Options;
    detected: Partial<Options>;
    columns: string[];
  }

  let { groups, options = $bindable(), detected, columns }: Props = $props();
  const atFirst = untrack(() => options);
</script>

{#each groups as { title, fields, folded } (title)}
  <details open={!folded || fields.some(({ key }) => key in atFirst)}>
    <summary>{title}</summary>
    <div>
      {#each fields as field (field.key)}
        <OptionField
          {field}
          {columns}
          value={options[field.key]}
          detected={detected[field.key]}
          onchange={(value) => (options = withOption(options, field.key, value))}
        />
      {/each}
    </div>
  </details>
{/each}

<style>
  summary {
    padding: 4px 0;
    font-weight: 600;

    &::marker {
      color: var(--text-faint);
    }
  }

  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding: 4px 0 8px;
  }
</style>
