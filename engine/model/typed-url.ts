import * as v from 'valibot';

const text = v.pipe(v.string(), v.maxLength(2 ** 14));

/** A URL and its storage options, as typed into the page. Main shows it to the user before it is used. */
export const typedUrlSchema = v.strictObject({
  url: text,
  options: v.pipe(v.array(v.strictTuple([text, text])), v.maxLength(32)),
  /** For a database. */
  query: v.optional(v.string()),
});

export type TypedUrl = v.InferOutput<typeof typedUrlSchema>;

/** An option that is never shown or stored. A key file's content, given where its path belongs, is one too. */
export const isSecretOption = (key: string, value: string): boolean =>
  /(secret|token|key|access_key_id|connection_string)$/i.test(key) || value.trimStart().startsWith('{');

/** A PostgreSQL server's. SQLAlchemy's URLs name a driver after a plus. */
export const isDatabaseUrl = (url: string): boolean => /^postgres(ql)?(\+\w+)?:\/\//i.test(url);

/** The one sheet of a database that is read through a query. */
export const QUERY_SHEET = 'Query';
