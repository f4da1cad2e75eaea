<script lang="ts">
  import { untrack } from 'svelte';
  import { encodingInWords, type EncodingPreview } from '../../engine/model/encodings.ts';
  import Dialog from '../controls/Dialog.svelte';

  interface Props {
    /** The first is the one in force. */
    previews: EncodingPreview[];
    onchoose: (encoding: string) => void;
  }

  const { previews, onchoose }: Props = $props();
  let chosen = $state(untrack(() => previews[0]?.encoding ?? ''));
</script>

<Dialog title="Encoding" confirm="Apply" onconfirm={() => onchoose(chosen)}>
  <div role="radiogroup" aria-labelledby="encoding-question">
    <p id="encoding-question" class="soft">Choose the encoding in which the file’s words look right.</p>
    {#each previews as { encoding, text }, index (encoding)}
      <label>
        <input
          type="radio"
          name="encoding"
          value={encoding}
          bind:group={chosen}
          data-first={index === 0 || undefined}
        />
        <span class="words"><bdi>{text}</bdi></span>
        <span class="soft">{encodingInWords(encoding)}</span>
      </label>
    {/each}
  </div>
</Dialog>

<style>
  :global(dialog:has(#encoding-question)) {
    width: 560px;
  }

  div {
    min-width: 0;
  }

  p {
    margin-bottom: 8px;
  }

  label {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 2px 0;
    white-space: nowrap;
  }

  .words {
    flex: 1;
    width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
