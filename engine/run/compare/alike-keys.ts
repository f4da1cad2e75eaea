// Finds a row that counts as removed and added only because of how its key is written.
import { join } from 'node:path';
import type { Problem } from '../../model/problem.ts';
import type { Age, Change } from '../../model/steps/compare.ts';
import { collectCells } from '../../polars/cells.ts';
import { scanStored } from '../../polars/scan.ts';
import type { CacheEntry } from '../../store/cache.ts';
import { asLooseText, textCode } from '../../steps/parts/meaning.ts';
import { areTexts, valueName } from '../../steps/parts/pairing.ts';
import { col, listOf, quoted } from '../../steps/parts/spell.ts';
import { clipped, valueInWords } from '../../steps/parts/words.ts';
import type { Comparison, Differences } from './differences.ts';

/** Only so many of the removed rows, and of the added ones, are looked at. */
const MOST_ROWS = 100_000;

export async function alikeKeys(
  { pairing: { keys }, frameOf }: Comparison,
  { folder, note: { files, counts } }: CacheEntry<Differences>,
): Promise<Problem[]> {
  if (counts.added === 0 || counts.removed === 0 || !keys.some(areTexts)) return [];
  const cell = (age: Age, key: (typeof keys)[number]) => col(valueName(age, key[age]));
  const partsIn = (age: Age) =>
    keys.flatMap((key) => (areTexts(key) ? asLooseText : key.meaning)(cell(age, key), key[age]));
  function rows(change: Change, age: Age, more: string[] = []): string {
    const columns = [...partsIn(age).map((part, at) => `part_${at}=${part}`), ...more];
    return `df.filter(pl.col("change") == "${change}").head(${MOST_ROWS}).select(${columns.join(', ')})`;
  }
  const shown = keys.map((key, at) => `shown_${at}=${textCode(cell('old', key), key.old)}`);
  const on = listOf(partsIn('old').map((_, at) => quoted(`part_${at}`)));
  const options = `on=${on}, how="semi", nulls_equal=True, maintain_order="left"`;
  const code = `${rows('removed', 'old', shown)}.join(${rows('added', 'new')}, ${options}).head(1).drop(${on})`;
  const [values] = await collectCells(await frameOf(code, { df: scanStored(files.map((file) => join(folder, file))) }));
  const words = values?.map((value, at) => `${clipped(keys[at]?.name ?? '')} ${valueInWords(value)}`);
  return words ? [{ kind: 'alike-keys', key: words.join(' and ') }] : [];
}
