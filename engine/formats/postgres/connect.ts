import pg from 'pg';
import { ProblemError } from '../../model/problem.ts';
import { fileName } from '../../store/remote/address.ts';
import { serverOf, type DatabaseServer } from '../../store/remote/database-url.ts';
import { unsealed } from '../../store/remote/keyring.ts';
import { harmless } from '../../store/remote/reach.ts';
import { quotedName, type Connector, type Database } from '../database/database.ts';
import { uniqueNames } from '../types/names.ts';
import { signIn } from './sign-in.ts';
import { cursorOver } from './values.ts';

/** Values come as text, so these settle their spelling. After a first query, the transaction cannot be made writable. */
const BEGIN = `BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL TimeZone = 'UTC'; SET LOCAL bytea_output = hex;
  SET LOCAL extra_float_digits = 3; SELECT 1; SAVEPOINT clean`;
/** Makes the server give up a long query once we have disconnected. Older servers, and those on Windows, cannot. */
const WATCH_CLIENT = 'SET LOCAL client_connection_check_interval = 1000; SAVEPOINT clean';
const START_AGAIN = 'ROLLBACK TO clean';

const RELATIONS = `SELECT nspname, relname, pg_table_is_visible(c.oid), relispartition
  FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^pg_' AND nspname <> 'information_schema'
    AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')
  ORDER BY 3 DESC, relkind IN ('v', 'm', 'f'), 1, 2`;

function databaseBehind(client: pg.Client, { site }: DatabaseServer, file: string): Database {
  /** The extended protocol takes one statement only, so a query cannot end the transaction and go on. */
  const run = (text: string, sheet = file, queryMode: 'extended' | 'simple' = 'extended') =>
    client.query<(string | null)[]>({ ...{ queryMode }, text, rowMode: 'array' }).catch((error: unknown) => {
      const isRefusal = error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? '');
      throw new ProblemError(
        isRefusal
          ? { kind: 'failed-query', file, sheet, reason: harmless(error.message) }
          : { kind: 'remote-dropped', file: sheet, site },
      );
    });
  let begun: Promise<unknown> | undefined;
  const begin = () =>
    run(BEGIN, file, 'simple').then(() => run(WATCH_CLIENT, file, 'simple').catch(() => run(START_AGAIN)));
  const afresh = () => begun?.then(() => run(START_AGAIN)) ?? (begun = begin());

  return {
    async relations() {
      await afresh();
      const { rows } = await run(RELATIONS);
      const names = uniqueNames(rows.map(([schema, name, visible]) => (visible === 't' ? name : `${schema}.${name}`)));
      return rows.map(([schema, name, , isPartition], at) => ({
        name: names[at] ?? '',
        hidden: isPartition === 't',
        sql: `SELECT * FROM ${quotedName(schema ?? '')}.${quotedName(name ?? '')}`,
      }));
    },
    async select({ name, sql }) {
      await afresh();
      await run(`DECLARE skimsheet NO SCROLL CURSOR FOR ${sql}`, name);
      const fetch = (count: number) => run(`FETCH ${count} FROM skimsheet`, name);
      return cursorOver((await fetch(0)).fields, async (count) => (await fetch(count)).rows, sql);
    },
  };
}

/** `signal` ends every connection, as the signal of `connect` ends one. */
export const postgresAt = (address: string, signal?: AbortSignal): Connector => ({
  name: fileName(address),
  async connect(use, own) {
    const either = AbortSignal.any([signal ?? [], own ?? []].flat());
    const server = serverOf(await unsealed(address));
    const { client, close } = await signIn(server, either);
    try {
      return await use(databaseBehind(client, server, fileName(address)));
    } finally {
      close();
      either.throwIfAborted();
    }
  },
});
