<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { inlineName } from '../../engine/model/inline.ts';
  import {
    following,
    lacksSheet,
    sheetLike,
    type ReadTable,
    type Replacement,
  } from '../../engine/model/other-files.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import type { Handle } from '../../engine/model/recipe.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Section from '../forms/Section.svelte';
  import { messages } from '../notices/messages.svelte.ts';
  import { chooseReplacements, openReplacements } from './replacements.ts';

  interface Props {
    tables: ReadTable<Handle>[];
    /** The name of each table's old file. */
    names: string[];
    /** The replacement for the recipe's own source. */
    first: Replacement<Handle>;
    /** Collects the handles of the files that are chosen here. */
    chosen: Handle[];
    /** Called once the dialog has closed, with nothing if it was cancelled. */
    ondone: (replacements?: (Replacement<Handle> | undefined)[]) => void;
  }

  type Answer = Replacement<Handle> | 'keep' | undefined;

  const props: Props = $props();
  const { tables, names, first, chosen, ondone } = untrack(() => ({ ...props }));
  const tabs = openReplacements();
  let files = $state.raw([first]);
  let given = $state.raw(new Map<number, Answer>([[0, first]]));
  let result: Parameters<Props['ondone']>[0];

  /** A table without a choice follows another from the same file. Pasted text is part of the recipe, so it is kept. */
  const answers = $derived(
    tables.map(({ source }, at): Answer => {
      const leads = [...given].map(([other, to]) =>
        typeof to === 'object' && tables[other] ? following(source, tables[other].source, to) : undefined,
      );
      return given.get(at) ?? leads.find(Boolean) ?? (source.inline ? 'keep' : undefined);
    }),
  );
  const isTab = (answer: Answer): boolean => typeof answer === 'object' && answer.open !== undefined;
  /** An open tab brings its own tables, so those of the table that it replaces are not asked about. */
  const asked = $derived(
    [...tables.entries()].filter(
      ([at, { within }]) =>
        !tables.some(
          (outer, other) =>
            other < at && isTab(answers[other]) && outer.within.every((name, depth) => name === within[depth]),
        ),
    ),
  );
  const ready = $derived(
    asked.every(([at, { source }]) => answers[at] === 'keep' || (answers[at] && !lacksSheet(source, answers[at]))),
  );
  const inFiles = $derived(
    files.flatMap((file) => (file.sheets.length > 0 ? file.sheets : [undefined]).map((sheet) => ({ ...file, sheet }))),
  );
  const offered = $derived<Replacement<Handle>[]>([...inFiles, ...tabs]);

  const labelOf = (file: string, sheet?: string): string => (sheet === undefined ? file : `${sheet} (${file})`);

  const oldLabelOf = ({ source: { inline, sheet } }: ReadTable<Handle>, at: number): string =>
    inline ? inlineName(inline) : labelOf(names[at] ?? '', sheet);

  const valueOf = (answer: Answer): string =>
    answer === 'keep'
      ? answer
      : String(
          offered.findIndex(
            ({ files, sheet, open }) => files === answer?.files && sheet === answer.sheet && open === answer.open,
          ),
        );

  const give = (at: number, answer: Answer): void => void (given = new Map([...given, [at, answer]]));

  async function chooseFile({ source }: ReadTable<Handle>, at: number): Promise<void> {
    const added = await chooseReplacements();
    chosen.push(...added.flatMap((file) => file.files));
    files = [...files, ...added];
    if (added[0]) give(at, added[0].sheets.length > 1 ? sheetLike(source, added[0]) : added[0]);
  }

  function confirm(): void {
    result = answers.map((answer) => (answer === 'keep' ? undefined : answer));
  }

  onDestroy(() => ondone(result));
</script>

<Dialog title="Apply Steps to Another File" confirm="Apply" {ready} onconfirm={confirm}>
  <p class="soft">Choose what the steps read in place of each table.</p>
  {#each asked as [at, table] (at)}
    {const old = $derived(oldLabelOf(table, at))}
    <Section label={old}>
      <div class="line">
        <select
          class="grow"
          aria-label="In place of {old}"
          value={valueOf(answers[at])}
          onchange={({ currentTarget: { value } }) => give(at, value === 'keep' ? value : offered[Number(value)])}
        >
          <option value="-1" disabled>Choose a table</option>
          {#each inFiles as { name, sheet }, index (index)}
            <option value={String(index)}>{labelOf(name, sheet)}</option>
          {/each}
          <option value="keep">Keep {old}</option>
          {#if at > 0}
            <optgroup label="Open tabs, with their steps">
              {#each tabs as { name, sheet }, index (index)}
                <option value={String(inFiles.length + index)}>{labelOf(name, sheet)}</option>
              {/each}
            </optgroup>
          {/if}
        </select>
        <button type="button" onclick={() => messages.attempt(() => chooseFile(table, at))}>Choose File…</button>
      </div>
      {#if isTab(answers[at]) && table.steps > 0}
        <p class="soft">The tab is read as it shows, without the {counted(table.steps, 'step')} of {old}.</p>
      {/if}
    </Section>
  {/each}
</Dialog>
