// The scripts that answer the queries, which run here and in Python alike.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { shown } from '../vocabulary/frames/shown.ts';

export const NUMBERS = Array.from({ length: 22 }, (_, at) => at + 1);
/** The number of orders in the tables that the answers were recorded on. */
export const FEW_ORDERS = 1000;
export const ANSWERS = new URL('answers.txt', import.meta.url);

const QUERIES = readFileSync(new URL('queries.py', import.meta.url), 'utf8');

export const READERS = {
  csv: 'pl.scan_csv(folder / f"{name}.csv", try_parse_dates=True)',
  parquet: 'pl.scan_parquet(folder / f"{name}.parquet")',
};

const opening = (folder: string) =>
  `import polars as pl\nfrom pathlib import Path\nfolder = Path(${JSON.stringify(folder)})\n`;

export const toParquet = (folder: string, names: string[], floats = 'pl.Float64'): string =>
  `${opening(folder)}for name in ${JSON.stringify(names)}:
    ${READERS.csv}.cast({pl.Float64: ${floats}}).sink_parquet(folder / f"{name}.parquet")`;

/** Prints each answer's number, types and rows. */
export const answering = (folder: string, reader: string, numbers: number[]): string =>
  `${opening(folder)}def table(name): return ${reader}
${QUERIES}
for number, query in [${numbers.map((number) => `(${number}, q${number})`).join(', ')}]:
    answer = query().collect()
    print(f"# {number}", *answer.dtypes)
    print(answer.write_csv(), end="")
`;

export const byQuery = (printed: string): string[] => printed.split(/^(?=# \d)/m);

const FLOAT = /-?\d+\.\d+/g;

/** A sum of floats depends on the order of its terms. */
export async function expectAnswer(folder: string, reader: string, number: number, wanted = ''): Promise<void> {
  const found = await shown(answering(folder, reader, [number]), folder);
  expect(found.replace(FLOAT, '#')).toBe(wanted.replace(FLOAT, '#'));
  const [ours = [], theirs = []] = [found, wanted].map((text) => text.match(FLOAT)?.map(Number));
  expect(ours.filter((one, at) => Math.abs(one - (theirs[at] ?? 0)) > Math.abs(one) * 1e-11)).toEqual([]);
}
