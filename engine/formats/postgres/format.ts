import { TABLE_OPTIONS, type Format } from '../format.ts';

/** This format is chosen by a source's URL, and not by content. Its `Origin.path` is that URL. */
export const postgres: Format = {
  name: 'postgres',
  label: 'PostgreSQL',
  noun: 'a PostgreSQL database',
  endings: [],
  fileTypes: [],
  outputs: [],
  options: [...TABLE_OPTIONS.filter((option) => !option.includes('hive')), 'query'],
  hasSheets: true,
  isDatabase: true,
  storesTypes: true,
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).preparePostgres(origin, work),
    python: async (source) => (await import('./python.ts')).postgresInPython(source),
  },
};
