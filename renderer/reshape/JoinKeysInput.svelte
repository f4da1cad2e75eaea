<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { KeyPair } from '../../engine/model/steps/reshape.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import { offersNumbers, type ComparedKey } from '../../engine/steps/parts/join-keys.ts';
  import ListInput from '../forms/ListInput.svelte';

  interface Props {
    own: Column[];
    others: Column[];
    keys: KeyPair[];
    /** For the notes on how their types are compared. */
    compared?: ComparedKey[];
    /** Stands in for no keys. */
    none?: string;
    suggested: KeyPair[];
    onchange: (keys: KeyPair[]) => void;
  }

  const { own, others, keys, compared, none, suggested, onchange }: Props = $props();

  const next = $derived.by(() => {
    const isFree = (side: 'own' | 'other', name: string) => !keys.some((key) => key[side] === name);
    const [a, b] = [own.find(({ name }) => isFree('own', name)), others.find(({ name }) => isFree('other', name))];
    const likely = suggested.find((key) => isFree('own', key.own) && isFree('other', key.other));
    return likely ?? (a && b && { own: a.name, other: b.name });
  });

  /** Picking this table's column also picks its likely partner in the other table. */
  const withOwn = (key: KeyPair, { name }: Column): KeyPair =>
    suggested.find((likely) => likely.own === name) ?? { own: name, other: key.other };
</script>

<ListInput
  label="Keys, here and in the other table"
  noun="key"
  none={none ?? (suggested.length > 0 ? undefined : 'No columns have names or values in common.')}
  bind:items={() => keys, onchange}
  {next}
>
  {#snippet fields(key, name, set)}
    <ColumnSelect
      aria-label="{name} in this table"
      columns={own}
      name={key.own}
      onpick={(column) => set(withOwn(key, column))}
    />
    <ColumnSelect
      aria-label="{name} in the other table"
      columns={others}
      name={key.other}
      onpick={(column) => set({ own: key.own, other: column.name })}
    />
  {/snippet}
</ListInput>
{#each keys as key, at (at)}
  {const note = $derived(compared?.[at]?.by.note)}
  {#if note}<p class="soft" role="status">{key.own}: {note}</p>{/if}
  {#if offersNumbers([columnIn(own, key.own), columnIn(others, key.other)])}
    <label class="flag">
      <input
        type="checkbox"
        checked={key.as_numbers}
        onchange={() => onchange(keys.with(at, { own: key.own, other: key.other, as_numbers: !key.as_numbers }))}
      />Compare them as numbers
    </label>
  {/if}
{/each}
