import { parseArea } from '../../../../model/areas.ts';
import type { CellComment } from '../../../../model/sheet-view.ts';
import { LONGEST_COMMENT, MOST_COMMENTS } from '../../../sheet-view/outline.ts';
import { shortened } from '../../../sheet-view/sink.ts';
import type { Part } from '../../../workbook/xml/part.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import { readElements } from './elements.ts';

function commentAt(tag: Tag, author: string | undefined): CellComment | undefined {
  const area = parseArea(tag.text('ref') ?? '');
  return area && { row: area.top, column: area.left, author: author || undefined, text: '' };
}

async function readNotes(part: Part | undefined): Promise<CellComment[]> {
  const [authors, notes]: [string[], CellComment[]] = [[], []];
  let note: CellComment | undefined;
  await readElements(part, {
    open(tag) {
      if (tag.name !== 'comment') return false;
      note = commentAt(tag, authors[tag.number('authorId') ?? -1]);
      return note !== undefined && notes.push(note) > MOST_COMMENTS;
    },
    close(name, text) {
      if (name === 'author' && authors.length < MOST_COMMENTS) authors.push(text);
      else if (name === 't' && note) note.text = shortened(note.text + text, LONGEST_COMMENT);
    },
  });
  return notes;
}

async function readThreads(part: Part | undefined, persons: Part | undefined): Promise<CellComment[]> {
  const names = new Map<string | undefined, string | undefined>();
  const posts: CellComment[] = [];
  let post: CellComment | undefined;
  await readElements(part && persons, {
    open: (tag) => tag.name === 'person' && names.set(tag.text('id'), tag.text('displayName')).size > MOST_COMMENTS,
  });
  await readElements(part, {
    open(tag) {
      if (tag.name !== 'threadedComment') return false;
      post = commentAt(tag, names.get(tag.text('personId')));
      return post !== undefined && posts.push(post) > MOST_COMMENTS;
    },
    close: (name, text) => void (name === 'text' && post && (post.text = shortened(text, LONGEST_COMMENT))),
  });
  return posts;
}

/** Beside a thread, Excel writes a note that repeats it for older versions. */
export async function readComments(parts: Record<'notes' | 'threads' | 'persons', Part | undefined>) {
  const posts = await readThreads(parts.threads, parts.persons);
  const keyOf = ({ row, column }: CellComment): string => `${row} ${column}`;
  const threaded = new Set(posts.map(keyOf));
  return [...posts, ...(await readNotes(parts.notes)).filter((note) => !threaded.has(keyOf(note)))];
}
