import { kindOf } from '../../../model/dtype.ts';
import { alias, cast, col, isNotNull, lit, when, type Expr } from '../../../polars/expr.ts';
import { concat, filter, select, sort, withColumns, withRowIndex, type Frame } from '../../../polars/frame.ts';
import { join, type Join } from '../../../polars/frames/joins.ts';
import { areAlike } from '../../../polars/functions/names.ts';
import { hasBatches } from '../../../polars/markers/marker.ts';
import { hiddenName } from '../../../polars/plan-tree.ts';
import { all, byName, selected, without } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { interval } from '../expressions/params.ts';
import { tuning } from './arguments.ts';
import { isSmall, keepsOrder, like } from './eager.ts';
import { allOf, method, namesOf, valueError, verb } from './method.ts';
import { numbered, ROW, unnumbered } from './rows.ts';

interface Keys<Key> {
  on: Key[] | null;
  left_on: Key[] | null;
  right_on: Key[] | null;
}

function keysOf<Key>({ on, left_on, right_on }: Keys<Key>): { leftOn: Key[]; rightOn: Key[] } {
  const [leftOn, rightOn] = [on ?? left_on, on ?? right_on];
  if (!leftOn || !rightOn || (on && (left_on || right_on))) {
    throw valueError('Name the columns to join with either “on”, or both “left_on” and “right_on”.');
  }
  if (leftOn.length === rightOn.length) return { leftOn, rightOn };
  throw valueError(`“left_on” has ${leftOn.length} columns, but “right_on” has ${rightOn.length}.`);
}

const keys = p.exprs.orNone();
const names = p.many(p.text).orNone();
const suffix = p.text.or('_right');
const order = p.choice('none', 'left', 'right', 'left_right', 'right_left').orNone();
const parallel = tuning('allow_parallel', 'force_parallel', 'build_side');

/** Where order is kept, the rows of both sides have one. */
function fullOrder(given: Join['order'] | null, how: string): Join['order'] {
  if (!given || given === 'none') return how === 'right' ? 'right_left' : 'left_right';
  return given.startsWith('left') ? 'left_right' : 'right_left';
}

/** Python's full join follows the order of the longer table, and of the right one where they are equally long. */
async function leadsRight(left: Frame, right: Frame, cx: Context): Promise<boolean> {
  // Counting must call no function and no model, and a fault is left for `collect` to raise.
  if (hasBatches(left.plan) || hasBatches(right.plan) || !isSmall(concat([left, right]), 20_000)) return false;
  const [lefts = 1, rights = 0] = await Promise.all([left, right].map((side) => cx.countRows(side))).catch(() => []);
  return lefts <= rights;
}

/** The streaming engine puts the second table's unmatched rows in an order of its own, which differs from run to run. */
function fullInOrder(left: Frame, right: Frame, options: Join): Frame {
  const [leftRow, rightRow] = [hiddenName('left row'), hiddenName('right row')];
  const joined = join(withRowIndex(left, leftRow), withRowIndex(right, rightRow), { ...options, order: 'none' });
  const rows = options.order === 'right_left' ? [rightRow, leftRow] : [leftRow, rightRow];
  const keys = rows.map((name) => ({ by: col(name), descending: false, nullsLast: true }));
  return select(sort(joined, keys), [selected(without(all, byName(rows)))]);
}

/** A full join merges whole numbers of two widths into the wider, but announces the left one's, and a sink then aborts. */
async function withWidenedKeys(
  left: Frame,
  right: Frame,
  { leftOn = [], rightOn = [] }: Partial<Join>,
  cx: Context,
): Promise<Frame> {
  const casts: Expr[] = [];
  for (const [at, key] of leftOn.entries()) {
    const sides = [select(left, [key]), select(right, rightOn.slice(at, at + 1))];
    const [own, other] = (await Promise.all(sides.map((side) => cx.schema(side)))).map(([field]) => field);
    if (!own || !other || own.dtype === other.dtype || !areAlike(key, col(own.name))) continue;
    if (kindOf(own.dtype) !== 'integer' || kindOf(other.dtype) !== 'integer') continue;
    const both = concat([select(left, [key]), select(right, [alias(rightOn[at] as Expr, own.name)])], {
      relaxed: true,
    });
    casts.push(...(await cx.schema(both)).map(({ dtype }) => cast(key, dtype)));
  }
  return casts.length > 0 ? withColumns(left, casts) : left;
}

// Polars turns a filter over an unordered cross join into a range join, which aborts this build's streaming engine.
const matches = (left: Frame, right: Frame, predicates: Expr[], suffix: string, order: Join['order']): Frame =>
  filter(join(left, right, { how: 'cross', suffix, order }), allOf(predicates));

/** The matches, and with them the rows of one side that have none. */
async function outerMatches(
  left: Frame,
  right: Frame,
  how: string,
  pair: (left: Frame, right: Frame) => Frame,
  cx: Context,
) {
  const names = await namesOf(pair(left, right), cx);
  const width = (await namesOf(left, cx)).length;
  const [own, others] =
    how === 'left' ? [names.slice(0, width), names.slice(width)] : [names.slice(width), names.slice(0, width)];
  const side = how === 'left' ? left : right;
  const found = how === 'left' ? pair(numbered(left), right) : pair(left, numbered(right));
  const renamed = (await namesOf(side, cx)).map((name, at) => alias(col(name), own[at] ?? name));
  const on = [col(ROW)];
  const joined = join(numbered(select(side, renamed)), select(found, [ROW, ...others].map(col)), {
    how: 'left',
    leftOn: on,
    rightOn: on,
    order: 'left_right',
  });
  return select(joined, names.map(col));
}

export const joins: Vocabulary = {
  name: 'joins',
  entries: {
    Frame: {
      join: method({
        help: 'Matches the rows of another table by equal keys.',
        example: 'df.select("name", "region").join(other, on="region", how="left")',
        params: {
          other: p.frame,
          on: keys,
          how: p
            .choice('inner', 'left', 'right', 'full', 'semi', 'anti', 'cross', 'outer', 'outer_coalesce')
            .or('inner'),
          '*': p.star,
          left_on: keys,
          right_on: keys,
          suffix,
          validate: p.choice('m:m', 'm:1', '1:m', '1:1').or('m:m'),
          nulls_equal: p.bool.or(false).was('join_nulls'),
          coalesce: p.bool.orNone(),
          maintain_order: order,
          ...parallel,
        },
        async lower({ frame, lazy }, args, cx) {
          const { other, suffix, validate, maintain_order } = args;
          const how = args.how === 'outer' || args.how === 'outer_coalesce' ? 'full' : args.how;
          if (how !== args.how) cx.notice({ kind: 'older-spelling', old: `how="${args.how}"`, now: 'how="full"' });
          if (how === 'cross' && (args.on || args.left_on || args.right_on))
            throw valueError('A cross join takes no keys.');
          // A small DataFrame is joined at once, in the order that Python gives it.
          const keepsOwnOrder = cx.keepOrder || (lazy && !maintain_order && keepsOrder(cx, frame, other.frame));
          const ordered = keepsOwnOrder || how === 'cross';
          const isRightFirst =
            how === 'full' && keepsOwnOrder && !cx.keepOrder && (await leadsRight(frame, other.frame, cx));
          const [keys, coalesce] = [
            how === 'cross' ? {} : keysOf(args),
            args.how === 'outer_coalesce' || args.coalesce,
          ];
          const left = how === 'full' && coalesce ? await withWidenedKeys(frame, other.frame, keys, cx) : frame;
          const joined = (how === 'full' && cx.keepOrder ? fullInOrder : join)(left, other.frame, {
            ...keys,
            how,
            suffix,
            validate,
            nullsEqual: args.nulls_equal,
            coalesce,
            order: ordered
              ? fullOrder(isRightFirst ? 'right' : maintain_order, how)
              : (maintain_order ?? (how === 'left' && !lazy ? 'left' : 'none')),
          });
          return like({ lazy }, joined, cx);
        },
      }),
      join_asof: verb({
        help: 'Matches each row with the nearest key of another table. Both must be sorted by their keys.',
        example: 'df.select("name", "day").join_asof(other, left_on="day", right_on="since")',
        params: {
          other: p.frame,
          '*': p.star,
          left_on: keys,
          right_on: keys,
          on: keys,
          by_left: names,
          by_right: names,
          by: names,
          strategy: p.choice('backward', 'forward', 'nearest').or('backward'),
          suffix,
          tolerance: p.either(interval, p.either(p.bigint, p.float)).orNone(),
          coalesce: p.bool.or(true),
          allow_exact_matches: p.bool.or(true),
          check_sortedness: p.bool.or(true),
          ...parallel,
        },
        async lower(frame, args, cx) {
          const { other, strategy, tolerance, suffix, coalesce } = args;
          const [leftBy, rightBy] = [args.by ?? args.by_left, args.by ?? args.by_right];
          if (leftBy?.length !== rightBy?.length)
            throw valueError('“by_left” and “by_right” must name as many columns.');
          const on = keysOf(args);
          if (on.leftOn.length !== 1) throw valueError('An as-of join has one key. Put the others in “by”.');
          // Polars aborts on a length of time beside any other key.
          const [key] = typeof tolerance === 'string' ? await cx.schema(select(frame, on.leftOn)) : [];
          if (key && !/^(date|time|duration)/.test(kindOf(key.dtype)))
            throw valueError(`“tolerance” must be a number, since “${key.name}” holds no dates or times.`);
          const exact = args.allow_exact_matches;
          const how = { strategy, tolerance, leftBy, rightBy, exact, checkSorted: args.check_sortedness && !leftBy };
          return join(frame, other.frame, { ...on, how, suffix, coalesce });
        },
      }),
      join_where: method({
        help: 'Matches the rows of another table wherever these conditions hold.',
        example: 'df.select("name", "day").join_where(other, pl.col("day") < pl.col("since")).height',
        params: {
          other: p.frame,
          predicates: p.restExprs,
          how: p.choice('inner', 'left', 'right').or('inner'),
          suffix,
        },
        async lower(self, { other, predicates, how, suffix }, cx) {
          const { frame, lazy } = self;
          // With no order to keep, Polars makes its own plan of it, which is faster, and safe in memory.
          const isHeld = how === 'inner' && !lazy && !cx.keepOrder && isSmall(frame) && isSmall(other.frame);
          const pair = (left: Frame, right: Frame) =>
            matches(left, right, predicates, suffix, isHeld ? 'none' : 'left_right');
          return like(
            self,
            how === 'inner' ? pair(frame, other.frame) : await outerMatches(frame, other.frame, how, pair, cx),
            cx,
          );
        },
      }),
      update: verb({
        help: "Takes values from another table's matching rows, by keys or by position.",
        example: 'other.update(pl.DataFrame({"manager": ["Zoe", None]}))',
        params: {
          other: p.frame,
          on: names,
          how: p.choice('left', 'inner', 'full').or('left'),
          '*': p.star,
          left_on: names,
          right_on: names,
          include_nulls: p.bool.or(false),
          maintain_order: order,
        },
        async lower(frame, { other, how, include_nulls, maintain_order, ...given }, cx) {
          const byPosition = !given.on && !given.left_on && !given.right_on;
          const [left, right] = byPosition ? [numbered(frame), numbered(other.frame)] : [frame, other.frame];
          const { leftOn, rightOn } = keysOf(byPosition ? { ...given, on: [ROW] } : given);
          const own = await namesOf(left, cx);
          const shared = (await namesOf(right, cx)).filter((name) => own.includes(name) && !rightOn.includes(name));
          const [found, news] = [hiddenName('found'), (name: string) => hiddenName(`new ${name}`)];
          const fresh = withColumns(
            select(right, [...rightOn.map(col), ...shared.map((name) => alias(col(name), news(name)))]),
            [alias(lit(true), found)],
          );
          const on = { leftOn: leftOn.map(col), rightOn: rightOn.map(col) };
          const joined = join(left, fresh, { ...on, how, coalesce: true, order: fullOrder(maintain_order, how) });
          const updated = (name: string) =>
            alias(when(isNotNull(col(include_nulls ? found : news(name))), col(news(name)), col(name)), name);
          const result = select(
            joined,
            own.map((name) => (shared.includes(name) ? updated(name) : col(name))),
          );
          return byPosition ? unnumbered(result) : result;
        },
      }),
    },
  },
};
