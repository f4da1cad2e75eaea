import { quoteText } from '../model/quote-text.ts';
import { repr } from './repr.ts';
import { BINDING, type Clause, type Node, type Parameter, type TextPart } from './syntax/tree.ts';

function bindingOf(node: Node): number {
  if (node.is === 'binary' || node.is === 'logic') return BINDING[node.operator];
  if (node.is === 'unary') return node.operator === 'not' ? BINDING.not : BINDING.sign;
  if (node.is === 'constant' && repr(node.value).startsWith('-')) return BINDING.sign;
  if (node.is === 'compare') return BINDING.compare;
  return node.is === 'conditional' ? BINDING.if : node.is === 'lambda' ? BINDING.lambda : BINDING.atom;
}

/** A node as the operand of something that binds this tightly. */
const within = (node: Node, binding: number): string =>
  bindingOf(node) < binding ? `(${unparse(node)})` : unparse(node);

const commas = (nodes: readonly Node[]) => nodes.map(unparse).join(', ');

const MARKS = { rest: '*', keywords: '**', star: '' };
const parameter = ({ name, takes, fallback }: Parameter) =>
  `${takes ? MARKS[takes] : ''}${name}${fallback ? `=${unparse(fallback)}` : ''}`;

const clause = ({ target, source, conditions }: Clause) =>
  ` for ${unparse(target)} in ${[source, ...conditions].map((part) => within(part, BINDING.or)).join(' if ')}`;

/** An f-string as a call of `format`, whose arguments may hold any quote in any version of Python. */
function formatted(parts: readonly TextPart[]): string {
  const fields: Node[] = [];
  const pattern = (part: TextPart): string => {
    if (typeof part === 'string') return part.replace(/[{}]/g, '$&$&');
    fields.push(part.value);
    const spec = part.spec.map(pattern).join('');
    return `{${part.conversion ? `!${part.conversion}` : ''}${spec && `:${spec}`}}`;
  };
  return `${quoteText(parts.map(pattern).join(''))}.format(${commas(fields)})`;
}

/** An expression as Python, on one line. */
export function unparse(node: Node): string {
  const binding = bindingOf(node);
  switch (node.is) {
    case 'constant':
      if (typeof node.value === 'number' && !Number.isFinite(node.value)) return `float("${repr(node.value)}")`;
      return typeof node.value === 'string' ? quoteText(node.value) : repr(node.value);
    case 'name':
    case 'column':
      return node.name;
    case 'f-string':
      return formatted(node.parts);
    case 'list':
      return `[${commas(node.items)}]`;
    case 'set':
      return `{${commas(node.items)}}`;
    case 'tuple':
      return `(${commas(node.items)}${node.items.length === 1 ? ',' : ''})`;
    case 'dict':
      return `{${node.entries.map(({ key, value }) => (key ? `${unparse(key)}: ${unparse(value)}` : `**${within(value, BINDING.atom)}`)).join(', ')}}`;
    case 'starred':
      return `*${within(node.value, BINDING.atom)}`;
    case 'attribute': {
      const isNumber = node.owner.is === 'constant' && typeof node.owner.value === 'bigint';
      return `${within(node.owner, isNumber ? Infinity : binding)}.${node.name}`;
    }
    case 'index':
      return `${within(node.owner, binding)}[${node.index.is === 'tuple' && node.index.items.length > 1 ? commas(node.index.items) : unparse(node.index)}]`;
    case 'slice':
      return [node.start, node.stop, ...(node.step ? [node.step] : [])]
        .map((part) => (part ? unparse(part) : ''))
        .join(':');
    case 'call': {
      const args = node.args.map(({ name, value }) => (name === '**' ? name : name ? `${name}=` : '') + unparse(value));
      return `${within(node.callee, binding)}(${args.join(', ')})`;
    }
    case 'unary':
      return `${node.operator === 'not' ? 'not ' : node.operator}${within(node.operand, binding)}`;
    case 'binary':
    case 'logic':
      return `${within(node.left, node.operator === '**' ? binding + 1 : binding)} ${node.operator} ${within(node.right, binding + 1)}`;
    case 'compare':
      return (
        within(node.first, binding + 1) +
        node.rest.map(({ operator, value }) => ` ${operator} ${within(value, binding + 1)}`).join('')
      );
    case 'conditional':
      return `${within(node.yes, BINDING.or)} if ${within(node.test, BINDING.or)} else ${unparse(node.no)}`;
    case 'lambda':
      return `${`lambda ${node.params.map(parameter).join(', ')}`.trim()}: ${unparse(node.body)}`;
    case 'walrus':
      return `(${node.name} := ${unparse(node.value)})`;
    case 'comprehension': {
      const pair = node.makes === 'dict' && node.element.is === 'tuple' && node.element.items.map(unparse).join(': ');
      const [open, close] = node.makes === 'list' ? '[]' : node.makes === 'generator' ? '()' : '{}';
      return `${open}${pair || unparse(node.element)}${node.clauses.map(clause).join('')}${close}`;
    }
  }
}
