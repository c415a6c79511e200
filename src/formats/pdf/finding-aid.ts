import { setImmediate } from 'node:timers/promises';
import type { ServedUnit } from '../format.js';
import { Contents, PART } from './contents.js';
import { finish, INK, MUTED, openPdf, takeBytes } from './document.js';
import { Inventory } from './inventory.js';
import { LEFT, Pages, type Style, WIDTH } from './pages.js';
import { drawTitlePage, type Imprint } from './title-page.js';
import { type Chapter, chaptersOf, remembering, statementsOf, type Wording } from './wording.js';

export interface PrintedBranch {
  hasChildren: boolean;
  /** The units to set as headings, and to list in the table of contents. */
  divisions: ReadonlySet<string>;
  /** In document order, the top one first. */
  units: AsyncIterable<ServedUnit[]> | Iterable<ServedUnit[]>;
}

const LABEL_WIDTH = 118;
const GUTTER = 12;
const CHAPTER_ROOM = 80;

const CHAPTER: Style = { font: 'bold', size: 11, colour: INK };
const LABEL: Style = { font: 'plain', size: 9, colour: MUTED };
const TEXT: Style = { font: 'plain', size: 9.5, colour: INK };

/** Streams a finding aid for printing: title page, contents, the top unit, and the inventory. */
export async function* printFindingAid(
  branch: PrintedBranch,
  imprint: Imprint,
  wording: Wording,
): AsyncGenerator<Buffer> {
  let book: Book | undefined;
  for await (const batch of branch.units) {
    for (const unit of batch) {
      const page = book?.pages.number;
      if (book) book.inventory.add(unit);
      else book = await startBook(unit, branch, imprint, remembering(wording));
      // Between pages, other requests have their turn.
      if (book.pages.number !== page) await setImmediate();
    }
    if (book) yield takeBytes(book.pages.pdf);
  }
  if (!book) throw new Error('A finding aid has at least its top unit');
  book.contents.draw(wording.t('exports.pdf.contents'));
  yield await finish(book.pages.pdf);
}

interface Book {
  pages: Pages;
  contents: Contents;
  inventory: Inventory;
}

/** Draws all that comes before the first unit of the inventory. */
async function startBook(
  top: ServedUnit,
  { hasChildren, divisions }: PrintedBranch,
  imprint: Imprint,
  wording: Wording,
): Promise<Book> {
  const { t, locale } = wording;
  const title = wording.titleOf(top.description);
  const pdf = await openPdf({ title, author: imprint.publisher, locale }, { margin: 0 });
  const foot = imprint.isInternal ? t('exports.pdf.internalCopy') : imprint.publisher;
  const pages = new Pages(pdf, { head: title, foot });
  const chapters = chaptersOfTop(top, wording);
  const contents = new Contents(pages, 1 + chapters.length + Number(hasChildren) + divisions.size);

  function startPart(heading: string, page?: number): void {
    pages.section = heading;
    pages.turn(page);
    contents.add(heading, 0);
    pages.row({ text: heading, style: PART });
    pages.y += 6;
  }

  drawTitlePage(pages, top.description, imprint, wording);
  startPart(t('exports.pdf.description'), 2 + contents.pageCount);
  for (const chapter of chapters) drawChapter(pages, contents, chapter);
  if (hasChildren) startPart(t('exports.pdf.inventory'));
  const inventory = new Inventory(pages, contents, { top, divisions }, wording);
  return { pages, contents, inventory };
}

function chaptersOfTop({ description, withheld }: ServedUnit, wording: Wording): Chapter[] {
  const chapters = chaptersOf(description, wording);
  const statements = statementsOf(withheld, wording);
  if (statements.length === 0) return chapters;
  return [...chapters, { heading: wording.t('exports.pdf.internalNotes'), statements }];
}

function drawChapter(pages: Pages, contents: Contents, { heading, statements }: Chapter): void {
  pages.y += 10;
  pages.need(CHAPTER_ROOM);
  contents.add(heading, 1);
  pages.row({ text: heading, style: CHAPTER });
  pages.rule(pages.y + 2);
  pages.y += 9;
  for (const { label, text } of statements) {
    pages.row(
      { text: label, style: LABEL, width: LABEL_WIDTH },
      { text, style: TEXT, x: LEFT + LABEL_WIDTH + GUTTER, width: WIDTH - LABEL_WIDTH - GUTTER },
    );
    pages.y += 6;
  }
}
