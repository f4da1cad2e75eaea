<script lang="ts">
  import { counted } from '../../engine/model/problems/wording.ts';
  import Section from '../forms/Section.svelte';
  import type { Match } from '../../engine/steps/kinds/append.ts';
  import { typeName, sameType, type DType } from '../../engine/model/dtype.ts';
  import { typeInWords } from '../../engine/model/problems/terms.ts';

  const { matches, label }: { matches: Match[]; label: string } = $props();

  /** The type in plain words, or by Polars' name where the words would not tell it from the `others`. */
  function typeInShort(type: DType, others: DType[]): string {
    const needsMore = others.some((other) => !sameType(other, type) && typeInWords(other) === typeInWords(type));
    return needsMore ? typeName(type).replace(/\w+=|'|, time_zone=None/g, '') : typeInWords(type);
  }

  function differenceOf({ name, type, own, other }: Match): string {
    if (!other) return `Only in this table; blank in the new rows`;
    if (!own && other.name !== name) return `“${other.name}” of ${label}, kept apart for its type`;
    if (!own) return `Only in ${label}; blank in the rows above`;
    const [ownType, otherType, common] = [own.dtype, other.dtype, type].map((one, _, all) => typeInShort(one, all));
    return [
      other.name !== name && `Matched with “${other.name}”`,
      !sameType(own.dtype, other.dtype) && `${ownType} and ${otherType} become ${common}`,
    ]
      .filter(Boolean)
      .join('; ');
  }

  const differences = $derived(matches.map((match) => [match.name, differenceOf(match)]).filter(([, words]) => words));
  const alike = $derived(matches.length - differences.length);
</script>

<Section label="Columns">
  <p class="soft" role="status">
    {#if differences.length === 0}
      Both tables have the same columns, of the same types.
    {:else}
      {counted(alike, 'column is', 'columns are')} the same in both, and {counted(
        differences.length,
        'differs',
        'differ',
      )}:
    {/if}
  </p>
  {#if differences.length > 0}
    <dl class="well">
      {#each differences as [name, words] (name)}
        <dt class="clipped" title={name}>{name}</dt>
        <dd class="soft">{words}</dd>
      {/each}
    </dl>
  {/if}
</Section>

<style>
  dl {
    display: grid;
    grid-template-columns: 104px minmax(0, 1fr);
    gap: 6px 8px;
    margin: 0;
    padding: 8px;
  }

  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
