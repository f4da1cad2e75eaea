import { expect, test } from './shared-app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { expectRows, startExport } from './orders.ts';

const BANK = `Date,Text,Amount
2024-03-01,RENT MARCH,-1250.00
2024-03-04,CARD CAFE,-4.50
2024-03-05,CARD CAFE,-4.50
2024-03-08,ACME LTD,1999.99
2024-03-15,POWER CO,-80.10
2024-03-20,BETA GMBH,310.20
2024-03-31,BANK FEE,-0.30
`;

// One amount is a cent off, one entry is four days late, and a cheque has not been cashed.
const LEDGER = `Posted,Entry,Amount
2024-02-27,Rent,-1250.00
2024-03-06,Coffee Mon,-4.50
2024-03-07,Coffee Tue,-4.50
2024-03-08,Invoice 17,1999.99
2024-03-15,Power,-80.11
2024-03-24,Invoice 18,310.20
2024-03-28,Cheque 101,-200.00
`;

const RECONCILED = `Date,Text,Amount,Posted,Entry,Amount_ledger,found in
2024-03-01,RENT MARCH,-1250.0,2024-02-27,Rent,-1250.0,both
2024-03-04,CARD CAFE,-4.5,2024-03-06,Coffee Mon,-4.5,both
2024-03-05,CARD CAFE,-4.5,2024-03-07,Coffee Tue,-4.5,both
2024-03-08,ACME LTD,1999.99,2024-03-08,Invoice 17,1999.99,both
2024-03-15,POWER CO,-80.1,,,,bank.csv only
2024-03-20,BETA GMBH,310.2,,,,bank.csv only
2024-03-31,BANK FEE,-0.3,,,,bank.csv only
,,,2024-03-15,Power,-80.11,ledger.csv only
,,,2024-03-24,Invoice 18,310.2,ledger.csv only
,,,2024-03-28,Cheque 101,-200.0,ledger.csv only
`;

test('a reconciliation, exact to the cent', { tag: '@release' }, async ({ desktop }) => {
  const page = await desktop.open([
    desktop.write('bank.csv', BANK),
    desktop.write('payees.csv', 'Payee,Town\nAcme Ltd,Leeds\n power co,Hull\nBANK FEE,York\n'),
    desktop.write('ledger.csv', LEDGER),
  ]);
  await expectRows(page, 7);
  await desktop.menu('join');
  const dialog = page.getByRole('dialog', { name: 'Join' });
  const chosen = (label: string) => dialog.getByLabel(label, { exact: true }).locator(':checked');
  const counts = (name: string) =>
    dialog.getByRole('table', { name: 'Matches' }).getByRole('row', { name }).getByRole('cell');
  await expect(chosen('Other table')).toHaveText('ledger.csv');

  // The payees share no column name with the statement, only values.
  await dialog.getByLabel('Other table', { exact: true }).selectOption('payees.csv');
  await expect(chosen('key 1 in the other table')).toHaveText('Payee');
  await expect(dialog).toContainText('2 more rows of this table would match if case');
  await dialog.getByRole('button', { name: 'Ignore Case and Spaces' }).click();
  await expect(counts('This table')).toHaveText(['7', '3', '4', '0']);

  await dialog.getByLabel('Other table', { exact: true }).selectOption('ledger.csv');
  await dialog.getByLabel('Match the nearest date or amount').check();
  await expect(chosen('key 1 in the other table')).toHaveText('Amount');
  await expect(chosen('Nearest in the other table')).toHaveText('Posted');
  await expect(dialog.getByLabel('Within')).toHaveValue('3');
  await dialog.getByRole('radio', { name: 'All rows of both tables' }).check();
  await dialog.getByLabel('Add a “found in” column').check();
  await expect(dialog).toContainText('1 row of “ledger.csv” is matched more than once');
  await expectNoSeriousFault(page, 'the nearest match');
  await dialog.getByRole('button', { name: 'Match Each Row Once' }).click();
  await expect(counts('This table')).toHaveText(['7', '4', '3', '0']);
  await expect(counts('ledger.csv')).toHaveText(['7', '4', '3', '0']);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectRows(page, 10);

  await desktop.willSaveAs('reconciled.csv');
  await startExport(page);
  await expect(() => expect(desktop.read('reconciled.csv')).toBe(RECONCILED)).toPass();

  await page.getByRole('button', { name: 'Edit step 1' }).click();
  await expect(dialog.getByLabel('Match each row only once')).toBeChecked();
  await expect(dialog.getByLabel('Add a “found in” column')).toBeChecked();
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  // These are the ledger's amounts again, but as floats most of them are off in their last digits.
  await page.getByRole('tab', { name: 'ledger.csv' }).click();
  await page.getByRole('textbox', { name: 'Formula' }).fill('Rest = Amount + 100000 - 100000');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Undo', exact: true })).toBeEnabled();
  await desktop.menu('join');
  await dialog.getByLabel('Other table', { exact: true }).selectOption('This table itself');
  await dialog.getByLabel('key 1 in this table').selectOption('Rest');
  await dialog.getByLabel('key 1 in the other table').selectOption('Amount');
  await expect(dialog).toContainText('compared to 7 decimals');
  await expect(counts('This table').nth(1)).toHaveText('7');
});
