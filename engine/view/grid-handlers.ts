import type { Handlers } from '../model/channel.ts';
import type { ViewId } from '../model/engine-calls.ts';
import { bandRowsOf, type GridCalls } from '../model/grid-calls.ts';
import type { View } from './view.ts';

export const gridHandlers = (viewOf: (id: ViewId) => View): Handlers<GridCalls> => ({
  figures: ({ view: id, blocks }, work) => viewOf(id).use('now', work, (view, run) => run('figures', { view, blocks })),
  async matches({ view: id, search, band }) {
    const { matchesAmong } = await import('./search.ts');
    const view = viewOf(id);
    const { columns } = view;
    const count = bandRowsOf(columns.length);
    const { rows } = await view.read({ first: band * count, count, firstColumn: 0, columnCount: columns.length });
    return matchesAmong(rows, columns, search);
  },
  countMatches: ({ view: id, ...ask }, work) =>
    viewOf(id).use('soon', work, (view, run) => run('countMatches', { view, ...ask }, work)),
});
