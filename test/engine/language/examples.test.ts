import { expect, test } from 'vitest';
import { allEntries } from '../../../engine/language/examples.ts';
import { llmServer } from '../run/batch/llm/asking.ts';
import { scratch } from '../../scratch.ts';
import { showFormula, showScript, writeOrders } from './sample.ts';

const entries = allEntries();

for (const vocabulary of new Set(entries.map(({ vocabulary }) => vocabulary))) {
  test(vocabulary, async () => {
    const { folder } = scratch();
    const server = vocabulary === 'llm' ? await llmServer() : undefined;
    await writeOrders(folder);
    const [results, failures]: [string[], string[]] = [[], []];
    for (const { owner, name, entry, isFormula } of entries.filter((one) => one.vocabulary === vocabulary)) {
      await (isFormula ? showFormula(entry.example) : showScript(entry.example, folder)).then(
        (shown) => results.push(`# ${owner}.${name}\n>>> ${entry.example}\n${shown}\n`),
        (error) => failures.push(`${entry.example}: ${error}`),
      );
    }
    expect([...failures, ...(server?.calls ?? [])]).toEqual([]);
    await expect(results.join('\n')).toMatchFileSnapshot(`recorded/${vocabulary}.txt`);
  });
}

test('no path has two entries', () => {
  const paths = entries.map(({ owner, name }) => `${owner}.${name}`);
  expect(paths.filter((path, at) => paths.indexOf(path) !== at)).toEqual([]);
});
