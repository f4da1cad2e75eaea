import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { KEYS, never, startLlmServer } from '../engine/run/batch/llm/server.ts';
import { expect, test as base } from './app.ts';
import { expectNoSeriousFault } from './axe.ts';
import { cellsOf, enter, expectRows, startExport } from './orders.ts';

type Server = Awaited<ReturnType<typeof startLlmServer>>;

const test = base.extend<{ server: Server; stranger: Server }>({
  server: async ({ desktop }, use) => {
    const server = await startLlmServer();
    Object.assign(desktop.env, server.env);
    await use(server);
    server.close();
  },
  stranger: async ({ server: _server }, use) => {
    const stranger = await startLlmServer();
    await use(stranger);
    stranger.close();
  },
});

// The second of 61 rows has no text.
const REVIEWS = `id,review\n${Array.from({ length: 61 }, (_, at) => `${at + 1},${at === 1 ? '' : `text ${at + 1}`}\n`).join('')}`;

const filesHolding = (folder: string, secret: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
    const path = `${folder}/${name}`;
    return statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(secret);
  });

test('rows leave only after a yes, a few first, and the key never reaches the page', async ({ desktop, server }) => {
  const page = await desktop.launch([desktop.write('reviews.csv', REVIEWS)]);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const answer = (row: number) => cellsOf(page, row).nth(2);
  // Keeps all that main and the engine tell the page from here on.
  await page.evaluate(() => {
    const heard = (globalThis.heard = []);
    window.skimsheet.listen((message) => heard.push(message));
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!;
    Object.defineProperty(MessageEvent.prototype, 'data', {
      get() {
        heard.push(get!.call(this));
        return heard.at(-1);
      },
    });
  });
  await expectRows(page, 61);

  await cellsOf(page, 1).nth(1).click();
  await desktop.menu('llmColumn');
  await page.getByLabel('Instructions', { exact: true }).fill('Shout it.');
  await expect(page.getByRole('dialog')).toContainText('61 rows · 3 columns');
  await page.getByText('More options').click();
  await expectNoSeriousFault(page, 'LLM column');
  await press('Apply');
  await expect(page.getByText(`60 rows have not been sent to ${server.host}`)).toBeVisible();
  await expect(answer(1)).toHaveClass(/unasked/);
  await expect(answer(2)).not.toHaveClass(/unasked/);
  await page.getByRole('grid').press('ControlOrMeta+End');
  await expect(answer(61)).toHaveClass(/unasked/);
  await page.getByRole('grid').press('ControlOrMeta+Home');

  await desktop.willAnswer('Cancel');
  await press('Try 5 Rows…');
  await expect.poll(() => desktop.questions()).toEqual([`Send 5 rows to ${server.host}?`]);
  await desktop.willSaveAs('out.csv');
  await startExport(page);
  await expect(page.getByText(`was not exported. 60 rows have no answer from ${server.host} yet.`)).toBeVisible();
  expect(existsSync(desktop.path('out.csv'))).toBe(false);
  expect(server.calls).toEqual([]);

  await desktop.willAnswer('Send 5 Rows');
  await press('Try 5 Rows…');
  await expect(answer(6)).toHaveText('TEXT 6');
  await expect(answer(7)).toHaveClass(/unasked/);
  expect(server.calls).toMatchObject(Array(5).fill({ key: KEYS.openai, system: 'Shout it.' }));
  await desktop.willAnswer('Export with Blanks');
  await startExport(page);
  await expect(page.getByText(/^Exported.*55 rows have not been sent/)).toBeVisible();
  expect(desktop.read('out.csv')).toContain('6,text 6,TEXT 6\n7,text 7,\n');

  const { reply } = server;
  server.reply = (call) => (Number(call.prompts[0]!.slice(5)) > 20 ? never : reply(call));
  await desktop.willAnswer('Send 55 Rows');
  await press('Send 55 Rows…');
  await expect(page.getByText('14 of 55 rows')).toBeVisible();
  await expect.poll(() => server.calls.length).toBe(19 + 4);
  await press('Cancel');
  server.reply = reply;
  await desktop.willAnswer('Send 41 Rows');
  await press('Send 41 Rows…');
  await expect(answer(21)).toHaveText('TEXT 21');
  await expect(page.getByRole('button', { name: /^Send/ })).toHaveCount(0);
  await desktop.willSaveAs('all.csv');
  await startExport(page);
  await expect(page.getByText(/^Exported “all.csv”/)).toBeVisible();
  expect(desktop.read('all.csv')).toContain('61,text 61,TEXT 61\n');

  await desktop.willAnswer('Delete Answers');
  await desktop.menu('forgetAnswers');
  await expect(page.getByRole('button', { name: 'Try 5 Rows…' })).toBeVisible();
  const heard = await page.evaluate(() => JSON.stringify(globalThis.heard));
  expect(heard).toContain('llm-waiting');
  expect(heard + (await page.content())).not.toContain(KEYS.openai);
  await desktop.quit();

  // The tab comes back with its step, and without the yes.
  await expect((await desktop.launch()).getByRole('button', { name: 'Try 5 Rows…' })).toBeVisible();
  expect(server.calls).toHaveLength(60 + 4);
  await desktop.quit();
  expect(filesHolding(desktop.folder, KEYS.openai)).toEqual([]);
});

test(
  'a key from the clipboard is kept encrypted, and goes only to approved addresses',
  { tag: '@release' },
  async ({ desktop, stranger }) => {
    const secret = 'dummy-pasted-key';
    const page = await desktop.launch([desktop.write('one.csv', 'id,review\n1,good\n')]);
    const group = page.getByRole('group', { name: 'OpenAI' });
    const withKeychain = (available: boolean) =>
      desktop.app.evaluate(
        ({ safeStorage, clipboard }, [available, secret]) => {
          clipboard.writeText(`${secret}\n`);
          Object.assign(safeStorage, {
            isEncryptionAvailable: () => available,
            getSelectedStorageBackend: () => 'gnome_libsecret',
            encryptString: (text: string) => Buffer.from(text).reverse(),
            decryptString: (bytes: Buffer) => bytes.reverse().toString(),
          });
        },
        [available, secret] as const,
      );
    async function send(model: string, settings = '') {
      await enter(
        page,
        `${model} = review.llm.openai(model="${model}", base_url="${stranger.url('openai')}"${settings})`,
      );
      await desktop.willAnswer('Send 1 Row');
      await page.getByRole('button', { name: 'Send 1 Row…' }).click();
      await expect(cellsOf(page, 1).last()).toHaveText('GOOD');
    }
    await expectRows(page, 1);
    await send('o3', ', temperature=0');
    await expect(page.getByText('temperature is not supported for reasoning models')).toBeVisible();

    await desktop.menu('llmKeys');
    await expect(group).toContainText('Key from the environment');
    await withKeychain(false);
    await group.getByRole('button', { name: 'From Clipboard…' }).click();
    await expect(page.getByRole('alert')).toContainText('no keychain');
    await withKeychain(true);
    await desktop.willAnswer('Take Key');
    await group.getByRole('button', { name: 'From Clipboard…' }).click();
    await expect(group).toContainText('Key saved in the app');
    expect(await desktop.clipboard()).toBe('');
    await desktop.willAnswer('Approve Address');
    await group.getByRole('textbox').fill(stranger.url('openai'));
    await page.keyboard.press('Enter');
    await expect(group.getByRole('button', { name: /^Withdraw/ })).toBeVisible();
    await expectNoSeriousFault(page, 'LLM keys');
    expect(await page.content()).not.toContain(secret);
    await page.getByRole('button', { name: 'Done' }).click();

    await send('after');
    expect(stranger.calls.map(({ model, key }) => [model, key])).toEqual([
      ['o3', undefined],
      ['after', secret],
    ]);

    // The environment's key takes over, and the approval was not given for that one.
    await desktop.menu('llmKeys');
    await desktop.willAnswer('Remove Key');
    expect(filesHolding(desktop.folder, secret)).toEqual([]);
    await group.getByRole('button', { name: 'Remove…' }).click();
    await expect(group).toContainText('Key from the environment');
    await expect(group.getByRole('button', { name: /^Withdraw/ })).toHaveCount(0);
  },
);
