<script lang="ts">
  import { untrack } from 'svelte';
  import { spellArea } from '../../engine/model/areas.ts';
  import { explain, problemOf } from '../../engine/model/problem.ts';
  import { rangeAt } from '../cells/selection.ts';
  import { finder } from '../find/finder.svelte.ts';
  import FindField from '../find/FindField.svelte';
  import { findIn } from './find.ts';
  import { areaOf, type OpenSheet } from './open-sheet.svelte.ts';

  const { sheet }: { sheet: OpenSheet } = $props();
  let outcome = $state('');

  $effect(() => {
    const { wanted, text, matchCase } = finder;
    if (text === '') outcome = '';
    if (!wanted) return;
    const controller = new AbortController();
    void untrack(() => findIn(sheet, { ...wanted, text, matchCase }, controller.signal))
      .then((found) => {
        if (!found || controller.signal.aborted) return sheet.complete ? 'No matches' : 'No matches so far';
        sheet.place.select(rangeAt(found), { ...found, centred: true });
        return `Found in ${sheet.style.isLines ? `line ${found.row + 1}` : spellArea(areaOf(rangeAt(found)))}`;
      })
      .catch((error: unknown) => explain(problemOf(error)))
      .then((said) => controller.signal.aborted || ([outcome, finder.wanted] = [said, undefined]));
    return () => controller.abort();
  });
</script>

<FindField>
  <p class="soft clipped" role="status" aria-label="Matches" aria-busy={finder.wanted !== undefined}>
    {finder.wanted ? 'Searching…' : outcome}
  </p>
</FindField>

<style>
  p {
    margin-left: 8px;
  }
</style>
