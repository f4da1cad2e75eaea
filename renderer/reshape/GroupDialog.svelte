<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { ROW_COUNT } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import { groupStep, type GroupForm } from '../../engine/steps/kinds/group.ts';
  import Self from './GroupDialog.svelte';
  import { keyOf, nextKey } from '../../engine/steps/parts/group-keys.ts';
  import KeysInput from './KeysInput.svelte';

  const props: Opening<GroupForm> = $props();
  const spot = new Spot<GroupForm>(() => props, Self);
  const { sheet, again } = spot.opening;

  function firstForm(): GroupForm {
    const { cursorColumn } = sheet;
    // The cursor starts in the first column, which is often an id with a group for each row.
    const isChosen = cursorColumn && cursorColumn.name !== spot.columns[0]?.name;
    const key = isChosen ? keyOf(cursorColumn) : nextKey(spot.columns, []);
    return { keys: key ? [key] : [], aggregates: [ROW_COUNT] };
  }

  const form = $state(again?.form ?? firstForm());
</script>

<FormDialog
  {spot}
  title="Group and Aggregate"
  {form}
  step={groupStep(form, spot.columns)}
  hint="Add a key or a figure."
>
  <KeysInput label="Group by" none="No keys: all rows are one group." columns={spot.columns} bind:keys={form.keys} />
  <AggregatesInput label="For each group" columns={spot.columns} bind:aggregates={form.aggregates} />
</FormDialog>
