// Stores the whole result of a step that makes rows of its own, such as a group, as the base of the steps after it.
import { join } from 'node:path';
import { rowsIn } from './arrow/read.ts';
import { nameOf } from './column-store.ts';
import { callsFor } from './copies.ts';
import { distinct, keyOf, scanned, stageKey, stored, valuesOf, type Stage, type Values } from './stage.ts';
import { orderedFrame } from './stage-frame.ts';
import { ifRoom, storeFrame, type Workspace } from './workspace.ts';

const FILE = 'result.arrow';
/** A result's size is not known beforehand, so any room at all will do. */
const NOMINAL_BYTES = 2 ** 20;

/** The same table, stored. It stays as it is where the cache has no room, unless two runs of it may differ. */
export async function storeResult(stage: Stage, space: Workspace): Promise<Stage> {
  const { store } = space;
  const shown = distinct(valuesOf(stage.columns));
  const [first] = shown;
  if (!first) return stage;
  const volatile = stage.volatile || (await callsFor(stage.rows, shown, store));
  // What only an export needs is left to it, as long as a second run gives the same rows.
  const asWritten = distinct(
    stage.columns.flatMap(({ source }) => (source?.text ? [source.text, ...source.edits] : [])),
  );
  const kept = volatile ? distinct([...shown, ...asWritten]) : shown;
  const keep = () =>
    store.result(keyOf(stageKey(stage), volatile && space.nonce), async (folder) => {
      await storeFrame(await orderedFrame(stage, kept, store), join(folder, FILE), space);
      return rowsIn(join(folder, FILE));
    });
  const entry = await (volatile ? keep() : ifRoom(NOMINAL_BYTES, keep));
  if (!entry) return stage;

  const [home, paths] = [keyOf(entry.folder), [join(entry.folder, FILE)]];
  const inFile = (values: Values) => stored(home, { paths, field: nameOf(values) }, values.dtype);
  const again =
    volatile || asWritten.length === 0 ? undefined : { key: home, frame: await orderedFrame(stage, asWritten, store) };
  const aside = (values: Values) =>
    again ? scanned(home, again, { ...values, name: nameOf(values) }) : inFile(values);
  return {
    rows: { kind: 'base', key: home, count: entry.note, anchor: inFile(first) },
    columns: stage.columns.map(({ values, source, ...column }) => ({
      ...column,
      values: inFile(values),
      source: source && {
        name: source.name,
        text: source.text && aside(source.text),
        edits: source.text ? source.edits.map(aside) : [],
      },
    })),
  };
}
