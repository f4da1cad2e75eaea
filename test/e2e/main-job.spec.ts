import { readdirSync } from 'node:fs';
import { expect, test, type SharingDesktop } from './shared-app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders, startExport, widen } from './orders.ts';

const COUNT = 20_000;
const ROWS = orders(COUNT);
const LARGE = ROWS.map((row) => [...row, row[2] * row[3]] as const).filter(
  ([, region, , , total]) => region === 'north' && total > 100,
);
const asFloat = (value: number) => (Number.isInteger(value) ? value.toFixed(1) : value);
const EXPORTED = asCsv([[...HEADER, 'total'], ...LARGE.map((row) => [...row.slice(0, 4), asFloat(row[4])])]);

const FILES = {
  'orders é.csv': async () => asCsv([HEADER, ...ROWS]),
  'orders é.xlsx': () => asWorkbook({ Orders: [HEADER, ...ROWS], Notes: [['note'], ['none']] }),
};

async function started(desktop: SharingDesktop) {
  await (await desktop.launch()).getByText('Drop a file here').waitFor();
}

const WAYS = {
  'an argument': (desktop: SharingDesktop, name: string) => desktop.launch([name]),
  'a second instance': (desktop: SharingDesktop, name: string) =>
    started(desktop).then(() => desktop.launchAgain([name])),
  'a drop': (desktop: SharingDesktop, name: string) => desktop.open().then(() => desktop.drop([desktop.path(name)])),
};

for (const [file, [name, content]] of Object.entries(FILES).entries()) {
  for (const [at, [way, open]] of Object.entries(WAYS).entries()) {
    // `npm test` tries each file and each way, and the release tests each pair.
    const tag = at % 2 === file ? [] : '@release';
    test(
      `${name}, opened by ${way}, scrolls to its end, takes a column and a filter, and exports`,
      { tag },
      async ({ desktop }) => {
        desktop.write(name, await content());
        await open(desktop, name);
        const { page } = desktop;
        await expect(page.getByRole('tab', { name })).toBeVisible();
        await expect(cellsOf(page, 1)).toHaveText(['1', 'north', '1', '0.25']);
        await expectRows(page, COUNT);

        await page.getByRole('grid').hover();
        await page.mouse.wheel(0, 10_000_000);
        await expect(cellsOf(page, COUNT)).toHaveText(ROWS.at(-1)!.map(String));
        await expect(cellsOf(page, COUNT).first()).toBeInViewport({ ratio: 1 });

        await enter(page, 'total = qty * price');
        await expect(page.getByRole('columnheader', { name: 'total' })).toBeVisible();
        await enter(page, "region == 'north' and total > 100");
        await expectRows(page, LARGE.length);

        await desktop.willSaveAs('large.csv');
        await startExport(page);
        await expect(page.getByText('Exported “large.csv”')).toBeVisible();
        expect(desktop.read('large.csv')).toBe(EXPORTED);
      },
    );
  }
}

test('a cancelled export ends its process, and leaves the old file and no draft', async ({ desktop }) => {
  desktop.write('in.csv', asCsv([HEADER, ...ROWS]));
  desktop.write('out/old.xlsx', 'kept\n');
  const page = await desktop.open(['in.csv']);
  await expectRows(page, COUNT);
  await widen(page);
  await desktop.willSaveAs('out/old.xlsx');
  await startExport(page);
  await expect.poll(() => readdirSync(desktop.path('out')).length, { intervals: [10] }).toBe(2);
  await page.getByRole('button', { name: 'Cancel Export' }).click();
  await expect.poll(() => readdirSync(desktop.path('out'))).toEqual(['old.xlsx']);
  expect(desktop.read('out/old.xlsx')).toBe('kept\n');
});
