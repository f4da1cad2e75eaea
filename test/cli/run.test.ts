import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

const input = 'n,name\n1,Zoë\n2,Bo\n';

test.each(['sys.stdin', 'io.StringIO(sys.stdin.read())', 'sys.stdin.buffer.read()', '"/dev/stdin"'])(
  'a script reads standard input as %s',
  async (source) => {
    const script = `import io, sys\nprint("first")\npl.read_csv(${source}).head(1).write_csv(sys.stdout)\nprint("last")`;
    const { stdout } = await scratch({ 'a.py': script }).cli(['run', 'a.py'], { input });
    expect(stdout).toBe('first\nn,name\n1,Zoë\nlast\n');
  },
);

test('a script finds the files beside it', async () => {
  const script = 'from pathlib import Path\npl.scan_csv(Path(__file__).resolve().parent / "in.csv")';
  const { stdout } = await scratch({ 'job/a.py': script, 'job/in.csv': input }).cli(['run', 'job/a.py']);
  expect(stdout).toBe(input);
});

test('standard input cannot hold both the script and its data', async () => {
  const { status, stderr } = await scratch().cli(['run', '-'], { input: 'import sys\npl.read_csv(sys.stdin)' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('Save the script as a file')]);
});
