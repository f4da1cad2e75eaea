<script lang="ts" module>
  import { figuresFor, shortFigure, type Figure, type Profile } from '../../engine/model/profile.ts';
  import { askEngine } from '../link/engine.ts';
  import type { View } from '../view/view.svelte.ts';

  const LABELS: Record<Figure, string> = {
    min: 'Minimum',
    p25: '25%',
    p50: '50%',
    p75: '75%',
    max: 'Maximum',
    mean: 'Mean',
    std: 'Deviation',
  };
  const QUARTILE = 'The value nearest to this share of the sorted values.';
  const HINTS: Partial<Record<Figure, string>> = {
    p25: QUARTILE,
    p50: QUARTILE,
    p75: QUARTILE,
    std: 'The standard deviation of a sample.',
  };

  const known = new WeakMap<View, Profile[]>();

  async function profileOf(view: View, index: number, signal: AbortSignal): Promise<Profile | undefined> {
    const profiles = known.get(view) ?? [];
    known.set(view, profiles);
    const profile = profiles[index] ?? (await askEngine('profile', { view: view.id, columns: [index] }, { signal }))[0];
    return profile && (profiles[index] = profile);
  }
</script>

<script lang="ts">
  import { type Column } from '../../engine/model/column.ts';
  import { withFraction } from '../../engine/model/number-format.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { ViewAnswer } from './view-answer.svelte.ts';
  import { valueText } from './words.ts';
  import Working from './Working.svelte';

  const { sheet, column, index }: { sheet: Sheet; column: Column; index: number } = $props();
  const answer = new ViewAnswer(
    () => sheet,
    () => index,
    profileOf,
  );
  const profile = $derived(answer.current);

  function figureText(profile: Profile, figure: Figure): string {
    const cell = shortFigure(profile, figure);
    const isComputed = figure === 'mean' || figure === 'std';
    const format = isComputed && column.format !== undefined ? withFraction(column.format) : column.format;
    return cell === null ? 'none' : valueText(cell, { ...column, format });
  }
</script>

{#snippet row(label: string, text: string | undefined, exact?: string | null, hint?: string)}
  <dt class="soft" title={hint}>{label}</dt>
  <dd class="clipped" title={exact?.slice(0, 500)}>{text ?? '…'}</dd>
{/snippet}

<dl aria-busy={!profile && !answer.problem}>
  {@render row('Count', profile && numeral(profile.count), null, 'The values that are not blank.')}
  {@render row('Blanks', profile && numeral(profile.nulls))}
  {@render row(profile?.nulls ? 'Distinct, with blank' : 'Distinct', profile && numeral(profile.distinct))}
  {#each figuresFor(column.kind) as figure (figure)}
    {@render row(LABELS[figure], profile && figureText(profile, figure), profile?.[figure], HINTS[figure])}
  {/each}
</dl>
{#if !profile}
  <div><Working label="Profiling" problem={answer.problem} oncancel={answer.cancel} onretry={answer.retry} /></div>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 1px 12px;
    margin: 0;
    padding: 8px 12px;
    font-variant-numeric: tabular-nums;
  }

  dd {
    margin: 0;
    text-align: right;
    user-select: text;
  }

  /* At the foot of the panel, so that the bars below the figures do not move. */
  div {
    position: sticky;
    bottom: 0;
    z-index: 1;
    order: 1;
    margin-top: auto;
  }
</style>
