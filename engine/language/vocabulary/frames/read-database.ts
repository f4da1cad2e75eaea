import { isDatabaseUrl } from '../../../model/typed-url.ts';
import { percentDecoded } from '../../../store/remote/address.ts';
import { typeName } from '../../../model/dtype.ts';
import { p } from '../../params.ts';
import { defineFunction, type Vocabulary } from '../../registry.ts';
import { refused, schema } from './arguments.ts';
import { dataFrame } from './eager.ts';
import { valueError } from './method.ts';
import { addressFor } from './remote.ts';
import { localPath } from './local-path.ts';

const SQLITE = /^sqlite:\/\//i;
const IN_ONE_PASS = 'The rows are read in one pass, through a cursor.';

export const readDatabase: Vocabulary = {
  name: 'read-database',
  entries: {
    pl: {
      read_database_uri: defineFunction({
        help: 'A DataFrame of an SQL query, from an SQLite file (sqlite://PATH) or a PostgreSQL server (postgresql://…).',
        example: 'pl.read_database_uri("SELECT region, manager FROM regions", "sqlite://regions.db")',
        params: {
          query: p.text,
          uri: p.text,
          '*': p.star,
          partition_on: refused('partition_on', IN_ONE_PASS),
          partition_range: refused('partition_range', IN_ONE_PASS),
          partition_num: refused('partition_num', IN_ONE_PASS),
          protocol: p.tuning,
          engine: p.choice('connectorx', 'adbc').orNone(),
          schema_overrides: schema.orNone(),
          execute_options: refused('execute_options', 'Write the values into the query.'),
          pre_execution_query: refused('pre_execution_query', 'Only one query is run, and it can only read.'),
        },
        async lower({ query, uri, schema_overrides: types }, cx) {
          const files = cx.files();
          if (!SQLITE.test(uri) && !isDatabaseUrl(uri))
            throw valueError('“uri” must start with sqlite:// or postgresql://.');
          const path = percentDecoded(uri.replace(SQLITE, '').replace(/^\/(?=[a-z]:)/i, ''));
          const file = SQLITE.test(uri) ? localPath(path, cx) : await addressFor(uri);
          const schema_overrides = types?.map(({ name, dtype }) => ({ column: name, type: typeName(dtype) }));
          const { frame, notices } = await files.read({ files: [file], options: { query, schema_overrides } });
          for (const notice of notices) cx.notice(notice);
          return dataFrame(frame, cx);
        },
      }),
    },
  },
};
