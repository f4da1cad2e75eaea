import * as structs from '../../../polars/functions/structs.ts';
import { all, byIndex } from '../../../polars/selector.ts';
import { unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, define, type Vocabulary } from '../../registry.ts';
import type { Namespace } from '../../namespace.ts';
import { isExpr } from '../../values.ts';
import { plain, suiting } from './entries.ts';
import { yes } from './params.ts';

export const structMethods: Vocabulary = {
  name: 'structs',
  entries: {
    'Expr.struct': suiting(['nested'], {
      field: define({
        help: 'Fields as columns, by name or pattern.',
        example: 'point.struct.field("x")',
        params: { name: p.many(p.text), more_names: p.rest(p.many(p.text)) },
        lower: (self, { name, more_names }) => structs.fields(self, [...name, ...more_names]),
      }),
      unnest: plain('Every field as a column.', 'point.struct.unnest()', (self) => structs.selectFields(self, all)),
      rename_fields: define({
        help: 'Names the fields, in order.',
        example: 'point.struct.rename_fields(["across", "up"])',
        params: { names: p.list(p.text) },
        lower: structs.renameFields,
      }),
      with_fields: define({
        help: 'Adds or changes fields; `pl.field` names the present ones.',
        example: 'point.struct.with_fields(z=pl.field("x") + pl.field("y"))',
        params: { exprs: p.restExprs, named_exprs: p.namedExprs },
        lower: (self, { exprs, named_exprs }) => structs.withFields(self, [...exprs, ...named_exprs]),
      }),
      drop: define({
        help: 'Leaves out fields.',
        example: 'point.struct.drop(["y"])',
        params: { names: p.many(p.text), '*': p.star, strict: yes },
        lower: structs.dropFields,
      }),
      json_encode: plain('The struct as JSON text.', 'point.struct.json_encode()', structs.jsonEncode),
    }),
  },
  behaviours: {
    // `a.struct['x']`, `a.list[0]` and `a.arr[0]`.
    module: behaviour<Namespace>({
      call({ path, self }, _, cx) {
        if (path === 'datetime.timezone')
          throw unsupported('A fixed offset', 'Use timezone.utc or ZoneInfo("Europe/Paris").');
        if (path !== 'Expr.list')
          throw unsupported(`Calling ${path}`, 'It is a group of names: add a dot and one of them.');
        cx.notice({ kind: 'older-spelling', old: 'list()', now: 'implode()' });
        return cx.method(self, 'implode');
      },
      index({ path, self }, index, cx) {
        if (!isExpr(self)) return undefined;
        if (path === 'Expr.list' || path === 'Expr.arr')
          return cx.method(self, `${path.slice('Expr.'.length)}.get`, [index]);
        if (path !== 'Expr.struct') return undefined;
        if (typeof index === 'bigint') return structs.selectFields(self, byIndex([Number(index)]));
        return typeof index === 'string' ? structs.fields(self, [index]) : undefined;
      },
    }),
  },
};
