// A folder for one test, and the built CLI run inside it.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { makeTemporary, removeTemporary } from './temporary.ts';

export const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));

export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = makeTemporary('test');
  onTestFinished(() => removeTemporary(folder));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const cli = (args: string[], { input = '', env = {} }: { input?: string | Uint8Array; env?: object } = {}) =>
    new Promise<{ status: number | string; stdout: string; stderr: string }>((done) => {
      const options = { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
      const child = execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
        done({ status: error?.code ?? error?.signal ?? 0, stdout, stderr }),
      );
      child.stdin?.on('error', () => {}).end(input);
    });
  return { folder, path, write, read: (name: string) => readFileSync(path(name), 'utf8'), cli };
}
