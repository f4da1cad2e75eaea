import * as structs from '../../../polars/functions/structs.ts';
import { all } from '../../../polars/selector.ts';
import { p } from '../../params.ts';
import { define, type Vocabulary } from '../../registry.ts';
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
};
