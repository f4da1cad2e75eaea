<script lang="ts">
  import { UNIT_NAMES, type CalendarUnit } from '../../engine/steps/parts/units.ts';

  let { units, unit = $bindable(), plural }: { units: CalendarUnit[]; unit: CalendarUnit; plural: boolean } = $props();
</script>

<select class="grow" aria-label="Unit" bind:value={unit}>
  {#each units as choice (choice)}<option value={choice}>{UNIT_NAMES[choice]}{plural ? 's' : ''}</option>{/each}
</select>
