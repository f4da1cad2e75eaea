import { untrack } from 'svelte';
import type { Search } from '../../engine/model/grid-calls.ts';
import { rangeAt } from '../cells/selection.ts';
import { askEngine } from '../link/engine.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { View } from '../view/view.svelte.ts';
import { finder } from './finder.svelte.ts';
import { Matches } from './matches.svelte.ts';

/** Cancelling a count ends its process, so none is started while the user is still typing. */
const COUNT_AFTER_MS = 250;

const matchesOf = ({ id: view, count, columns, complete }: View, search: Search): Matches =>
  new Matches({
    rows: columns.length > 0 ? count : 0,
    columns: columns.length,
    complete,
    matches: (band, signal) => askEngine('matches', { view, search, band }, { signal }),
    count: (band, work) => askEngine('countMatches', { view, search, band }, work),
  });

/** Keeps a sheet's matches, its highlights and its cursor in step with the finder, for as long as its component lives. */
export class Searching {
  matches = $state.raw<Matches>();
  /** The last move went round an end of the table. */
  wrapped = $state<1 | -1>();
  stopped = $state(false);

  constructor(sheet: Sheet) {
    const { place } = sheet;
    const view = $derived(sheet.viewer.shown);
    const version = $derived(`${view?.state?.edition} ${view?.complete}`);

    $effect(() => {
      const { text, matchCase, regex } = finder;
      const [search, searched] = [{ text, matchCase, regex }, version && view];
      if (text === '' || !searched) return;
      const matches = untrack(() => matchesOf(searched, search));
      const timer = setTimeout(() => this.stopped || matches.count(place.cursorIn(searched).row), COUNT_AFTER_MS);
      this.matches = matches;
      this.stopped = false;
      this.wrapped = undefined;
      place.matchesIn = (row) => matches.inRow(row);
      return () => {
        clearTimeout(timer);
        matches.close();
        this.matches = place.matchesIn = undefined;
      };
    });

    $effect(() => {
      const [{ matches }, { first, count }, controller] = [this, place.onScreen, new AbortController()];
      untrack(() => void matches?.show(first, count, controller.signal));
      return () => controller.abort();
    });

    $effect(() => {
      const [{ matches }, { wanted }, controller] = [this, finder, new AbortController()];
      if (!matches || !wanted || !view) return;
      const from = untrack(() => place.cursorIn(view));
      this.stopped = false;
      untrack(() => matches.step(from, wanted.by, wanted.includesCursor, controller.signal)).then(
        (found) => {
          if (controller.signal.aborted) return;
          if (found) place.select(rangeAt(found.position), { ...found.position, centred: true });
          this.wrapped = found?.wrapped ? wanted.by : undefined;
          finder.wanted = undefined;
        },
        // The bar shows any problem. After a cancel, the move stays wanted, and the next search makes it.
        () => matches.problem && !controller.signal.aborted && (finder.wanted = undefined),
      );
      return () => controller.abort();
    });
  }

  stop(): void {
    this.stopped = true;
    finder.wanted = undefined;
    this.matches?.stopCounting();
  }
}
