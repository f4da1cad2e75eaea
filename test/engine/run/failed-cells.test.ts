import { expect, test } from 'vitest';
import type { Step, StepOf } from '../../../engine/model/recipe.ts';
import { exported } from '../export/exporting.ts';

const change = (how: Pick<StepOf<'change_type'>, 'to' | 'format'>): Step => ({
  kind: 'change_type',
  columns: ['x'],
  on_failure: 'stop',
  ...how,
});
const EXTRACT: StepOf<'extract'> = { kind: 'extract', column: 'x', pattern: String.raw`A-(\d+)` };

test.each([
  [change({ to: 'float' }), '$5.00', '$30.00 or so', 'cannot be changed to number'],
  [change({ to: 'boolean' }), 'yes', 'Maybe', 'cannot be changed to true or false'],
  [change({ to: 'date', format: '%d.%m.%Y' }), '25.04.2024', 'soon', 'cannot be changed to date'],
  [EXTRACT, 'A-1', 'B-2', 'does not match the pattern'],
])('%j stops, and names the first cell that fails', async (step, good, bad, fault) => {
  const csv = `id,x\n1,${good}\n2,\n3,${bad}\n4,?\n`;
  await expect(exported(csv, { steps: [step] })).rejects.toThrow(
    `“${bad}” in row 3 of “x” ${fault}, and the same goes for 1 more cell.`,
  );
});

test('a file that streams names its cell too', async () => {
  const csv = `id,x\n${'1,"$1,000.00"\n'.repeat(400_000)}2,"$2,50"\n`;
  await expect(exported(csv, { steps: [change({ to: 'float' })] })).rejects.toThrow('“$2,50” in row 400,001 of “x”');
});

test('an extraction takes nulls, and any cell where the original column stays', async () => {
  expect(await exported('id,x\n1,A-7\n2,\n', { steps: [EXTRACT] })).toBe('id,x_1\n1,7\n2,\n');
  expect(await exported('x\nB-2\n', { steps: [{ ...EXTRACT, keep: true }] })).toBe('x,x_1\nB-2,\n');
});
