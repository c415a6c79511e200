import { INK, MUTED, RED } from './document.js';
import { moveAfterFirstPage } from './internals.js';
import { BOTTOM, LEFT, type Pages, RIGHT, type Style, TOP, WIDTH } from './pages.js';

export const PART: Style = { font: 'bold', size: 16, colour: RED };

const HEADING_HEIGHT = 36;
const LINE_HEIGHT = 16;
const LINES_A_PAGE = Math.floor((BOTTOM - TOP - HEADING_HEIGHT) / LINE_HEIGHT);
const INDENT = 14;
const NUMBER_WIDTH = 36;

interface Entry {
  text: string;
  depth: number;
  page: number;
}

/**
 * The table of contents and the bookmarks. Each entry takes one line, so its pages can be counted
 * beforehand, drawn last, and moved to the front. No page waits in memory for the end.
 */
export class Contents {
  readonly pageCount: number;
  private readonly entries: Entry[] = [];
  private readonly bookmarks: PDFKit.PDFOutline[];

  constructor(
    private readonly pages: Pages,
    entryCount: number,
  ) {
    this.pageCount = Math.ceil(entryCount / LINES_A_PAGE);
    this.bookmarks = [pages.pdf.outline];
  }

  /** Enters a heading that is about to be drawn. */
  add(text: string, depth: number): void {
    const { pdf, number, y } = this.pages;
    pdf.addNamedDestination(`entry${this.entries.length}`, 'XYZ', 0, y - LINE_HEIGHT, null);
    this.entries.push({ text, depth, page: number });

    this.bookmarks.splice(depth + 1);
    const above = this.bookmarks.at(-1) ?? pdf.outline;
    this.bookmarks.push(above.addItem(text.slice(0, 200), { expanded: depth === 0 }));
  }

  draw(heading: string): void {
    const { pages } = this;
    pages.section = heading;
    for (let page = 0; page < this.pageCount; page++) {
      pages.turn(page + 2);
      if (page === 0) pages.line({ text: heading, style: PART }, TOP);
      const first = page * LINES_A_PAGE;
      for (const [line, entry] of this.entries.slice(first, first + LINES_A_PAGE).entries()) {
        const y = TOP + HEADING_HEIGHT + line * LINE_HEIGHT;
        this.drawEntry(entry, y);
        pages.pdf.goTo(LEFT, y, WIDTH, LINE_HEIGHT, `entry${first + line}`);
      }
    }
    moveAfterFirstPage(pages.pdf, this.pageCount);
  }

  private drawEntry({ text, depth, page }: Entry, y: number): void {
    const { pages } = this;
    const style: Style = { font: depth === 0 ? 'bold' : 'plain', size: 9.5, colour: INK };
    const x = LEFT + depth * INDENT;
    const end = x + pages.line({ text, style, x, width: RIGHT - NUMBER_WIDTH - x }, y);
    const numberWidth = pages.line({ text: String(page), style, align: 'right' }, y);
    pages.pdf.moveTo(RIGHT - numberWidth - 5, y + 8.5).lineTo(end + 4, y + 8.5);
    pages.pdf.lineWidth(0.6).dash(0.6, { space: 2.6 }).stroke(MUTED).undash();
  }
}
