<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import Section from '../forms/Section.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import Banner from '../notices/Banner.svelte';
  import ColumnChecklist from './ColumnChecklist.svelte';
  import { commonType, TEXT } from '../../engine/steps/parts/common-type.ts';
  import { Losses } from './losses.svelte.ts';
  import { likelyTurned, unpivotStep, type UnpivotForm } from '../../engine/steps/kinds/unpivot.ts';
  import Self from './UnpivotDialog.svelte';

  const props: Opening<UnpivotForm> = $props();
  const spot = new Spot<UnpivotForm>(() => props, Self);
  const { again } = spot.opening;
  const form = $state(again?.form ?? { turned: likelyTurned(spot.columns), name: '', value: '', dropsNulls: false });

  const chosen = $derived(new Set(form.turned));
  const turned = $derived(spot.columns.filter(({ name }) => chosen.has(name)));
  const common = $derived(commonType(turned));
  const losses = new Losses(
    () => spot.before,
    () => turned.flatMap((column) => (common ? { column, type: common } : [])),
  );
  const type = $derived(losses.names.length > 0 ? TEXT : common);
</script>

<FormDialog
  {spot}
  title="Unpivot"
  {form}
  step={type === undefined ? undefined : unpivotStep(form, spot.columns, type)}
  ready={!losses.waiting}
  hint={type === undefined
    ? 'A nested or binary column can share a column only with others of its very type.'
    : 'Tick the columns to turn into rows.'}
>
  <ColumnChecklist
    label="Turn these columns into rows"
    columns={spot.columns}
    chosen={form.turned}
    lines={12}
    onchange={(names) => (form.turned = names)}
  />
  <Section label="New columns">
    <label class="field">Names go in <input placeholder="name" bind:value={form.name} /></label>
    <label class="field">Values go in <input placeholder="value" bind:value={form.value} /></label>
    <label class="flag"><input type="checkbox" bind:checked={form.dropsNulls} />Leave out null values</label>
  </Section>

  {#snippet figures()}
    {#if type === TEXT && turned.some(({ kind }) => kind !== 'text' && kind !== 'null')}
      <Banner tone="warning" text="No other type holds every value of these columns exactly, so they become text." />
    {/if}
  {/snippet}
</FormDialog>
