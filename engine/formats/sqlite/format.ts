import { TABLE_OPTIONS, type Format } from '../format.ts';

export const sqlite: Format = {
  name: 'sqlite',
  label: 'SQLite',
  noun: 'an SQLite database',
  endings: ['sqlite', 'sqlite3', 'db', 'db3'],
  fileTypes: [],
  outputs: [],
  options: [...TABLE_OPTIONS, 'encoding', 'query', 'all_sheets'],
  hasSheets: true,
  isDatabase: true,
  storesTypes: true,
  sniff: async (start) => start.toString('latin1', 0, 16) === 'SQLite format 3\0',
  async open({ path, name }, options) {
    const [{ openDatabaseBook }, { sqliteAt }] = await Promise.all([
      import('../database/book.ts'),
      import('./connect.ts'),
    ]);
    return path === undefined ? undefined : openDatabaseBook(sqliteAt({ path, name }), options);
  },
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareSqlite(origin, work),
    python: async (source) => (await import('./python.ts')).sqliteInPython(source),
  },
};
