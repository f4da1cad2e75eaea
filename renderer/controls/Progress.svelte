<script lang="ts">
  const { label, fraction }: { label: string; fraction: number | undefined } = $props();
</script>

<span
  role="progressbar"
  aria-label={label}
  aria-valuenow={fraction === undefined ? undefined : Math.round(100 * fraction)}
>
  <span class={{ unknown: fraction === undefined }} style:width="{100 * (fraction ?? 0.3)}%"></span>
</span>

<style>
  span {
    display: block;
    flex: none;
    width: 120px;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line-strong);

    span {
      background: var(--accent);
    }
  }

  /* In coarse steps, which leave the processor to the work that it stands for. */
  .unknown {
    animation: sweep 1.2s steps(12) infinite alternate;
  }

  @keyframes sweep {
    to {
      translate: 233%;
    }
  }
</style>
