import * as v from 'valibot';
import { READ_AS } from './read-as.ts';
import { rememberedSchema } from './remembered.ts';
import { whole } from './whole.ts';

// Settings for single columns are lists, because a column may be called `__proto__`.
const typed = v.array(v.strictObject({ column: v.string(), type: v.string() }));

/** Polars' names and meanings. What is left out is detected. */
export const readOptionsSchema = v.partial(
  v.strictObject({
    separator: v.string(),
    /** Null turns quoting off. */
    quote_char: v.nullable(v.string()),
    /** Null means that quotes are doubled. */
    escape_char: v.nullable(v.string()),
    eol_char: v.string(),
    /** Any encoding's usual name, or `utf8-lossy`. */
    encoding: v.string(),
    /** Of a workbook's sheet: cells such as `B4:F20`, or the name of a table or a range. */
    range: v.string(),
    /** Stacks the sheets that are not hidden, below a first column that names each row's. */
    all_sheets: v.boolean(),
    /** Of a database: the SQL that gives the table, in place of a sheet. */
    query: v.string(),
    has_header: v.boolean(),
    skip_rows: whole,
    skip_rows_after_header: whole,
    /** Null means that no line is a comment. */
    comment_prefix: v.nullable(v.string()),
    /** Without `column`, a value is null in every column. */
    null_values: v.array(v.strictObject({ column: v.optional(v.string()), value: v.string() })),
    missing_utf8_is_empty_string: v.boolean(),
    schema: typed,
    schema_overrides: typed,
    infer_schema: v.boolean(),
    infer_schema_length: whole,
    new_columns: v.array(v.string()),
    columns: v.array(v.union([v.string(), whole])),
    n_rows: whole,
    /** Whether to leave out the last rows that start with a word such as “Total”. */
    skip_totals: v.boolean(),
    /** False keeps the notes and the other tables below the table. */
    skip_footer: v.boolean(),
    /** Which of several tables that stand one below another is read, from 1. */
    table_number: whole,
    /** Whether repeated names are joined to the group names above them. */
    join_header: v.boolean(),
    /** Whether a header that is one name short lacks its first name, and not its last. */
    row_names: v.boolean(),
    /** Where the rows of a JSON document are, as a JSON Pointer such as `/result/records`. `/` is the whole document. */
    json_path: v.string(),
    try_parse_dates: v.boolean(),
    decimal_comma: v.boolean(),
    truncate_ragged_lines: v.boolean(),
    ignore_errors: v.boolean(),
    raise_if_empty: v.boolean(),
    row_index_name: v.string(),
    row_index_offset: whole,
    include_file_paths: v.string(),
    hive_partitioning: v.boolean(),
    hive_schema: typed,
    try_parse_hive_dates: v.boolean(),
    /** Reads each line as one cell of a `line` column. */
    lines: v.boolean(),
    read_as: v.array(v.strictObject({ column: v.string(), as: v.picklist(READ_AS) })),
  }),
);

/** What a reader is given: the user's options, and how the recipe's source was read before. */
export const sourceOptionsSchema = v.strictObject({
  ...readOptionsSchema.entries,
  remembered: v.optional(rememberedSchema),
});

export type ReadOptions = v.InferOutput<typeof sourceOptionsSchema>;
