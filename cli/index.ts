#!/usr/bin/env node
/** The commands that nearly always need Polars. */
const IN_CHILD = ['describe', 'diff', 'export', 'run'];

const [, , name = ''] = process.argv;
const run = async () => (await import('./command-line.ts')).runCommandLine();

void (IN_CHILD.includes(name) ? import('./child.ts').then(({ withChildAhead }) => withChildAhead(name, run)) : run());
