<!-- The name of a new column, which is the `usual` one while nothing is typed. -->
<script lang="ts">
  let { usual, name = $bindable() }: { usual: string; name: string } = $props();
</script>

<label class="field">New column <input placeholder={usual} spellcheck="false" bind:value={name} /></label>
