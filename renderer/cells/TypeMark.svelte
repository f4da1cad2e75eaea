<script lang="ts" module>
  import Binary from '@lucide/svelte/icons/binary';
  import Braces from '@lucide/svelte/icons/braces';
  import Calendar from '@lucide/svelte/icons/calendar';
  import CalendarClock from '@lucide/svelte/icons/calendar-clock';
  import CircleOff from '@lucide/svelte/icons/circle-off';
  import Clock from '@lucide/svelte/icons/clock';
  import SquareCheck from '@lucide/svelte/icons/square-check';
  import Timer from '@lucide/svelte/icons/timer';
  import type { Component } from 'svelte';
  import type { Kind } from '../../engine/model/dtype.ts';

  const MARKS: Record<Kind, string | Component<{ size: number }>> = {
    text: 'abc',
    integer: '123',
    float: '1.2',
    decimal: '.00',
    boolean: SquareCheck,
    date: Calendar,
    time: Clock,
    datetime: CalendarClock,
    duration: Timer,
    nested: Braces,
    binary: Binary,
    null: CircleOff,
  };
</script>

<script lang="ts">
  const { kind }: { kind: Kind } = $props();
  const Mark = $derived(MARKS[kind]);
</script>

{#if typeof Mark === 'string'}
  <span aria-hidden="true" data-mark={Mark}></span>
{:else}
  <span aria-hidden="true"><Mark size={13} /></span>
{/if}

<style>
  span {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: 20px;
    color: var(--text-soft);
    font-size: 9.5px;
    font-weight: 400;
    vertical-align: middle;
  }

  [data-mark]::before {
    content: attr(data-mark);
  }
</style>
