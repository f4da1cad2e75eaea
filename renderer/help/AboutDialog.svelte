<script lang="ts">
  import icon from '../../assets/icon.svg?no-inline';
  import type { About } from '../../engine/model/main-calls.ts';
  import Popup from '../controls/Popup.svelte';

  const { about }: { about: About } = $props();
  let popup: Popup;
</script>

<Popup bind:this={popup} label="About Skimsheet" width={360}>
  <div>
    <img src={icon} alt="" width="64" height="64" />
    <h2>Skimsheet</h2>
    <p>Version {about.version}</p>
    <p class="soft">Electron {about.electron} on {about.system}<br />Free software under the MIT licence</p>
    <button onclick={() => popup.close()}>Close</button>
  </div>
</Popup>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 28px 24px 20px;
    text-align: center;
    user-select: text;
  }

  h2 {
    font-size: 17px;
  }

  button {
    min-width: 80px;
    margin-top: 12px;
  }
</style>
