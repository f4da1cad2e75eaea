// Which columns suit a command or a figure.
import { isNumeric, type Column } from '../../model/column.ts';

export type Suits = (column: Column) => boolean;

export const any: Suits = () => true;
export const isText: Suits = ({ kind }) => kind === 'text';
export const isNumber: Suits = ({ kind }) => isNumeric(kind);
export const isDated: Suits = ({ kind }) => kind === 'date' || kind === 'datetime';
export const isOrdered: Suits = ({ kind }) => isNumeric(kind) || /^(date|time|datetime|duration)$/.test(kind);
export const isPlain: Suits = ({ kind }) => kind !== 'nested' && kind !== 'binary';
