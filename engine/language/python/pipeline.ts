import { ProblemError, type Problem, type Span } from '../../model/problem.ts';
import { PRELUDE } from '../interpreter/scope.ts';
import { entryAt } from '../interpreter/library.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Node, NodeOf, Statement } from '../syntax/tree.ts';
import { descendantsOf, namesIn } from '../syntax/walk.ts';
import { edited, isMethodCall, type Edit, type MethodCall } from './edits.ts';
import { unwrapped } from './excerpt.ts';

/** The code of one step, and the part of the pasted text that it comes from. */
export interface StepDraft {
  code: string;
  place: Span;
}

/** A method on the way from the source to the result. `holder` is the name that its table had just before. */
interface Link {
  call: MethodCall;
  statement: number;
  holder?: string;
}

const WRITES = /^((write|sink)_\w+|to_pandas|show|glimpse)$/;
const IDLE = /^(lazy|collect|clone|cache|rechunk)$/;
/** Methods whose result is not a table yet, so that the step must go on. */
const UNFINISHED = /^(group_?by\w*|rolling|get_column|to_series)$/;

const spanOf = ({ from, to }: Span): Span => ({ from, to });
const partsOf = (tree: Node | Statement) => [tree, ...descendantsOf(tree)];
const isReader = (node: Node | Statement): node is MethodCall & { callee: { owner: NodeOf<'name'> } } =>
  isMethodCall(node) && node.callee.owner.is === 'name' && /^(scan|read)_/.test(node.callee.name);
/** Making a folder and closing a file go with the writers that are left out. */
const tendsFiles = (statement: Statement) =>
  statement.is === 'expression' && isMethodCall(statement.value) && /^(mkdir|close)$/.test(statement.value.callee.name);
const isPrint = (node: Node) =>
  node.is === 'call' && node.callee.is === 'name' && /^(print|display)$/.test(node.callee.name);

/** The names that a statement sets or changes. */
function setBy(statement: Statement): string[] {
  if (statement.is === 'def' || statement.is === 'class') return [statement.name];
  if (statement.is === 'import') return statement.names.map(({ as }) => as);
  return partsOf(statement).flatMap((part) => {
    if (part.is === 'assign') return part.targets.flatMap(namesIn);
    if (part.is === 'update' || part.is === 'for') return namesIn(part.target);
    return isMethodCall(part) && /^(append|extend|update|insert|add)$/.test(part.callee.name)
      ? namesIn(part.callee.owner)
      : [];
  });
}

/** The names that a loop or a lambda gives to its own values. */
function boundBy(part: Node | Statement): string[] {
  if (part.is === 'lambda') return part.params.map(({ name }) => name);
  if (part.is === 'comprehension') return part.clauses.flatMap(({ target }) => namesIn(target));
  return part.is === 'for' ? namesIn(part.target) : [];
}

/** The names whose earlier values a statement needs. */
function readBy(statement: Statement): string[] {
  if (statement.is === 'assign')
    return [statement.value, ...statement.targets.filter(({ is }) => is === 'index')].flatMap(namesIn);
  if (statement.is !== 'def') return namesIn(statement);
  const own = [statement.name, ...statement.params.map(({ name }) => name), ...statement.body.flatMap(setBy)];
  return namesIn(statement).filter((name) => !own.includes(name));
}

/** Steps know `pl`, `date` and the like without an import. */
const isNeedless = (statement: Statement) =>
  statement.is === 'import' &&
  statement.names.every(
    ({ path, as }) => PRELUDE.get(as) === path || /^(polars pl|polars.selectors cs|numpy np)$/.test(`${path} ${as}`),
  );

/** Without the paths and open files that only the readers and writers used, which the `edits` take out. */
function withoutIdlePaths(statements: Statement[], edits: readonly Span[]): Statement[] {
  const namesLeft = (statement: Statement) =>
    partsOf(statement).flatMap((part) =>
      part.is === 'name' && !edits.some(({ from, to }) => part.from >= from && part.to <= to) ? part.name : [],
    );
  const paths = new Set(['Path', 'pathlib', '__file__', 'open']);
  const ofPaths = statements.filter((statement) => {
    const isPath = statement.is === 'assign' && namesLeft(statement).some((name) => paths.has(name));
    if (isPath) for (const name of setBy(statement)) paths.add(name);
    return isPath;
  });
  const used = new Set<string>();
  const kept = statements.toReversed().filter((statement, at) => {
    if (at > 0 && ofPaths.includes(statement) && !setBy(statement).some((name) => used.has(name))) return false;
    for (const name of namesLeft(statement)) used.add(name);
    return true;
  });
  return kept.reverse();
}

/** Follows a script back from its result to its source. */
export class Pipeline {
  readonly notices: Problem[] = [];
  readonly #statements: Statement[];
  /** The statements that hold the table on its way. */
  readonly #onTheWay = new Set<number>();

  /** The name of the table that the script starts from without defining it. */
  #rootName?: string;

  constructor(
    readonly code: string,
    readonly tables: ReadonlySet<string>,
  ) {
    this.#statements = unwrapped(parseScript(code)).filter((statement) => !tendsFiles(statement));
  }

  #text({ from, to }: Span): string {
    return this.code.slice(from, to);
  }

  /** A statement's text with the edits made, and without the indentation of the excerpt. */
  #lines(statement: Span, edits: readonly Edit[] = []): string {
    const inside = edits.filter(({ from, to }) => from >= statement.from && to <= statement.to);
    const text = edited(this.code.slice(0, statement.to), inside).slice(statement.from);
    const margin = /(?:^|\n)([ \t]*)$/.exec(this.code.slice(0, statement.from))?.[1] ?? '';
    return text.replaceAll(`\n${margin}`, '\n');
  }

  #lastSetting(name: string, before: number): number {
    return this.#statements.slice(0, before).findLastIndex((statement) => setBy(statement).includes(name));
  }

  /** The last statement that gives, prints or writes a table. */
  #result(): { value: Node; statement: number } {
    for (const [statement, last] of [...this.#statements.entries()].reverse()) {
      if (last.is === 'import' || last.is === 'def' || last.is === 'class') continue;
      if (last.is !== 'expression' && (last.is !== 'assign' || last.targets[0]?.is === 'attribute'))
        return { value: { ...spanOf(last), is: 'constant', value: null }, statement };
      const printed = last.value.is === 'call' && isPrint(last.value) ? last.value.args.at(-1)?.value : last.value;
      if (printed && (printed.is === 'name' || printed.is === 'call' || !isPrint(last.value)))
        return { value: printed, statement };
    }
    throw new ProblemError({ kind: 'nothing-to-paste' });
  }

  /** The method calls that lead to a value, and the node that the first is called on. */
  #trace(value: Node, statement: number): { links: Link[]; root: Node } {
    if (
      isMethodCall(value) &&
      !isReader(value) &&
      !(value.callee.owner.is === 'name' && PRELUDE.has(value.callee.owner.name))
    ) {
      const { owner } = value.callee;
      const { links, root } = this.#trace(owner, statement);
      return {
        links: [...links, { call: value, statement, holder: owner.is === 'name' ? owner.name : undefined }],
        root,
      };
    }
    const at = value.is === 'name' ? this.#lastSetting(value.name, statement) : -1;
    const setting = this.#statements[at];
    if (setting?.is !== 'assign' || setting.targets.some(({ is }) => is !== 'name'))
      return { links: [], root: setting ? { ...spanOf(value), is: 'constant', value: null } : value };
    this.#onTheWay.add(at);
    return this.#trace(setting.value, at);
  }

  /** The statements that some names depend on. Undefined if a name holds the table at another stage of the pipeline. */
  #needed(names: string[], before: number, link: Link, found = new Set<number>()): Set<number> | undefined {
    for (const name of names.filter((name) => !this.tables.has(name))) {
      const at = this.#lastSetting(name, before);
      const setting = this.#statements[at];
      const isTable = this.#onTheWay.has(at) || (!setting && (name === 'df' || name === this.#rootName));
      if (isTable && name === link.holder && at === this.#lastSetting(name, link.statement)) continue;
      if (isTable || (setting && name === 'df')) return undefined;
      if (!setting || found.has(at) || isNeedless(setting)) continue;
      found.add(at);
      if (!this.#needed(readBy(setting), setting.is === 'def' ? link.statement : at, link, found)) return undefined;
    }
    return found;
  }

  #draft(links: [Link, ...Link[]]): StepDraft | undefined {
    const [first] = links;
    const needed = new Set<number>();
    for (const { call, statement } of links) {
      if (
        !this.#needed(
          call.args.flatMap(({ value }) => namesIn(value)),
          statement,
          first,
          needed,
        )
      )
        return undefined;
    }
    const places = links.map(({ call }) => ({
      from: call.callee.to - call.callee.name.length,
      to: call.grouped ? this.code.lastIndexOf(')', call.to - 2) + 1 : call.to,
    }));
    const before = this.#statements.filter((_, at) => needed.has(at));
    const chain = places.map((place) => `.${this.#text(place)}`).join('');
    const usesHolder =
      first.holder !== 'df' &&
      [...before, ...links.flatMap(({ call }) => call.args.map(({ value }) => value))].some((part) =>
        namesIn(part).includes(first.holder ?? ''),
      );
    const lines = [
      ...(usesHolder ? [`${first.holder} = df`] : []),
      ...before.map((statement) => this.#lines(statement)),
      `df${chain}`,
    ];
    return { code: lines.join('\n'), place: { from: places[0]?.from ?? 0, to: places.at(-1)?.to ?? 0 } };
  }

  /** The whole script as one step, for a table that branches or passes through a loop. */
  #whole(root: Node): StepDraft {
    const parts = descendantsOf(this.#statements);
    const reader = isReader(root) ? root : parts.find(isReader);
    const source =
      reader && this.#statements.some((one) => one.to <= reader.from && setBy(one).includes('df')) ? 'source' : 'df';
    const writes = parts.filter(isMethodCall).filter(({ callee }) => WRITES.test(callee.name));
    for (const { callee, to } of writes)
      this.notices.push({ kind: 'write-left-out', name: callee.name, span: { from: callee.owner.to, to } });
    if (reader) this.notices.push({ kind: 'source-replaced', name: reader.callee.name, span: spanOf(reader) });
    const edits = [
      ...(reader ? [{ ...spanOf(reader), text: source }] : []),
      ...writes.map(({ callee, to }) => ({ from: callee.owner.to, to, text: '' })),
    ];
    const isFree = (name: string, at: number) =>
      !PRELUDE.has(name) && !this.tables.has(name) && !entryAt(`builtins.${name}`) && this.#lastSetting(name, at) < 0;
    const owners = this.#statements.flatMap((statement, at) => {
      const inner = statement.is === 'def' ? [] : partsOf(statement);
      const bound = inner.flatMap(boundBy);
      return inner
        .flatMap((part) => (part.is === 'attribute' && part.owner.is === 'name' ? part.owner.name : []))
        .filter((name) => isFree(name, at) && !bound.includes(name));
    });
    const given = reader ? source : (owners[0] ?? 'df');
    const kept = this.#statements.filter((one) => !isNeedless(one) && !(one.is === 'expression' && isPrint(one.value)));
    const lines = withoutIdlePaths(kept, edits).map((statement) => this.#lines(statement, edits));
    const { value, statement } = this.#result();
    const last = this.#statements[statement];
    const target = last?.is === 'assign' ? last.targets[0] : undefined;
    if (target) lines.push(this.#text(target.is === 'attribute' ? target.owner : target));
    else if (last?.is === 'expression' && isPrint(last.value)) lines.push(this.#lines(value, edits));
    const code = [...(given === 'df' ? [] : [`${given} = df`]), ...lines].join('\n');
    return { code, place: { from: 0, to: this.code.length } };
  }

  drafts(): StepDraft[] {
    const { value, statement } = this.#result();
    const { links, root } = this.#trace(value, statement);
    this.#rootName = root.is === 'name' ? root.name : undefined;
    if (!isReader(root) && (root.is !== 'name' || this.tables.has(root.name))) return [this.#whole(root)];
    const groups: [Link, ...Link[]][] = [];
    const notices: Problem[] = isReader(root)
      ? [{ kind: 'source-replaced', name: root.callee.name, span: spanOf(root) }]
      : [];
    for (const link of links) {
      const [{ name }, open] = [link.call.callee, groups.at(-1)];
      if (WRITES.test(name))
        notices.push({
          kind: 'write-left-out',
          name,
          span: { from: link.call.callee.to - name.length, to: link.call.to },
        });
      else if (
        open?.some(({ call }) => UNFINISHED.test(call.callee.name)) &&
        (open.length === 1 || !/^group|rolling/.test(open[0].call.callee.name))
      )
        open.push(link);
      else if (!IDLE.test(name)) groups.push([link]);
    }
    const drafts = groups.map((group) => this.#draft(group));
    if (!drafts.every((draft) => draft !== undefined)) return [this.#whole(root)];
    this.notices.push(...notices);
    return drafts;
  }
}
