<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { columnNames } from '../editor/apply.ts';
  import Banner from '../notices/Banner.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import PeekTable from '../forms/PeekTable.svelte';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import CodeField from './CodeField.svelte';
  import { draftOf, faultIn, newDraft, savedAs, USUAL_TYPES, usualTrial } from './drafts.ts';

  const PREVIEW_ROWS = 50;

  const props: { sheet: Sheet } = $props();
  const sheet = untrack(() => props.sheet);
  const id = $props.id();
  const columns = columnNames(sheet);
  const usual = sheet.cursorColumn?.name ?? columns[0] ?? '';
  const saved = sheet.recipe.functions ?? [];

  const drafts = $state(saved.length > 0 ? saved.map(draftOf) : [newDraft([])]);
  let chosen = $state(0);
  let adds = $state(saved.length === 0);
  let column = $state(freshName('result', columns));
  const draft = $derived(drafts[chosen]);
  const fault = $derived(faultIn(drafts));
  const trial = $derived(draft ? (draft.trial ?? usualTrial(draft, columns, usual)) : '');
  const step = $derived<Step | undefined>(trial.trim() ? { kind: 'column', name: column, formula: trial } : undefined);

  function recipeWith(more?: Step): Recipe<Handle> {
    const { functions: _before, steps, ...rest } = sheet.recipe;
    const functions = drafts.map(savedAs);
    return { ...rest, steps: more ? [...steps, more] : steps, ...(functions.length > 0 && { functions }) };
  }

  // A function goes through every row that it is given, so the preview gives it few.
  function previewed(): Recipe<Handle> {
    const recipe = recipeWith({ kind: 'slice', length: PREVIEW_ROWS });
    return step ? { ...recipe, steps: [...recipe.steps, step] } : recipe;
  }

  const peeking = new Peeking(() => (fault ? undefined : previewed()), { rows: PREVIEW_ROWS, shorten: true });
  const { answer, problem, stale, busy } = $derived(peeking);

  function add(): void {
    chosen = drafts.push(newDraft(drafts.map(({ name }) => name))) - 1;
    adds = true;
  }

  function remove(): void {
    drafts.splice(chosen, 1);
    chosen = Math.max(0, chosen - 1);
  }

  function apply(): void {
    if (adds && step) sheet.columnToReveal = column;
    sheet.edit(recipeWith(adds ? step : undefined));
  }
</script>

<Dialog
  title="JavaScript Functions"
  confirm="Apply"
  ready={!fault && !(adds && step && (problem || column === ''))}
  working={busy && 'Previewing'}
  onconfirm={apply}
>
  <div class="line">
    <select class="grow" aria-label="Function" disabled={!draft} bind:value={chosen}>
      {#each drafts as { name }, at (at)}<option value={at}>{name}</option>{/each}
    </select>
    <IconButton label="New function" icon={Plus} onclick={add} />
    <IconButton label="Delete function" icon={Trash} disabled={!draft} onclick={remove} />
  </div>
  {#if draft}
    <label class="field">Name <input data-first spellcheck="false" bind:value={draft.name} /></label>
    {#key draft}<CodeField bind:code={draft.code} />{/key}
    <label class="field">Returns <input list="{id}-types" spellcheck="false" bind:value={draft.returns} /></label>
    <datalist id="{id}-types">
      {#each USUAL_TYPES as type (type)}<option value={type}></option>{/each}
    </datalist>
    <label class="field">
      If a row fails
      <select bind:value={draft.on_error}>
        <option value="raise">Stop, and name the row</option>
        <option value="null">Give a blank, and count it</option>
      </select>
    </label>
    <label class="flag">
      <input type="checkbox" bind:checked={draft.skip_nulls} /> A blank argument gives a blank, without a call
    </label>
    <label class="field">
      Try it as <input spellcheck="false" bind:value={() => trial, (typed) => (draft.trial = typed)} />
    </label>
    <div class="line">
      <label class="flag"><input type="checkbox" bind:checked={adds} /> Add that as the column</label>
      <input class="grow" aria-label="New column" disabled={!adds} bind:value={column} />
    </div>
  {/if}
  <p class="soft">Any formula of this table can call these functions. They cannot reach files or the network.</p>

  {#snippet preview()}
    {#if fault}<Banner tone="error" text={fault} />{/if}
    <PreviewNotices {problem} notices={stale ? [] : answer?.notices} />
    {#if answer}<PeekTable peeked={answer} {stale} {busy} marked={[column]} />{/if}
  {/snippet}
</Dialog>
