import { inVisualOrder } from './direction.js';
import { type Font, INK, MUTED, type Pdf, RULE } from './document.js';
import { forgetShapes } from './internals.js';
import { breakLines, oneLine } from './lines.js';

/* In points. The margins leave room for binding, and for printing on US Letter. */
export const [LEFT, RIGHT, TOP, BOTTOM] = [64, 539, 76, 770];
export const WIDTH = RIGHT - LEFT;

const LEADING = 1.35;
const PARAGRAPH_GAP = 0.3;
/** A row of up to this many lines is never split between pages. */
const KEPT_LINES = 4;
const PAGES_BETWEEN_FORGETTING = 25;

export interface Style {
  font: Font;
  size: number;
  colour: string;
}

export interface Cell {
  text: string;
  style: Style;
  x?: number;
  width?: number;
  align?: 'right';
  /** In bold, at the start of the first line. */
  label?: string;
}

const MARGINAL: Style = { font: 'plain', size: 7.5, colour: MUTED };

/** Sets rows of text down the pages of a document, and gives each new page its head and foot. */
export class Pages {
  y = TOP;
  number = 1;
  /** Named at the head of each new page. */
  section = '';

  constructor(
    readonly pdf: Pdf,
    private readonly running: { head: string; foot: string },
  ) {}

  turn(number = this.number + 1): void {
    this.pdf.addPage();
    [this.number, this.y] = [number, TOP];
    if (number % PAGES_BETWEEN_FORGETTING === 0) forgetShapes(this.pdf);

    const half = { style: MARGINAL, width: WIDTH / 2 - 8 };
    this.line({ ...half, text: this.running.head }, TOP - 32);
    this.line({ ...half, text: this.section, x: RIGHT - half.width, align: 'right' }, TOP - 32);
    this.rule(TOP - 19);
    this.line({ style: MARGINAL, text: this.running.foot, width: WIDTH - 50 }, BOTTOM + 14);
    const folio = { ...MARGINAL, size: 9, colour: INK };
    this.line({ style: folio, text: String(number), align: 'right' }, BOTTOM + 13);
  }

  /** Turns the page unless this much of it is left. */
  need(height: number): void {
    if (this.y + height > BOTTOM) this.turn();
  }

  rule(y = this.y, colour = RULE, weight = 0.5): void {
    this.pdf.moveTo(LEFT, y).lineTo(RIGHT, y).lineWidth(weight).stroke(colour);
  }

  /** One line, cut short if need be, at a fixed place. Gives its width. */
  line(cell: Cell, y: number): number {
    const measure = this.measurer(cell.style);
    const text = oneLine(cell.text, cell.width ?? WIDTH, measure);
    this.draw(cell, text, y);
    return measure(text);
  }

  /** Cells side by side, each over as many lines and pages as it takes. */
  row(...cells: Cell[]): void {
    const leading = Math.max(...cells.map(({ style }) => style.size)) * LEADING;
    const columns = cells.map((cell) => {
      const indent = cell.label ? this.measurer(labelStyle(cell))(`${cell.label} `) : 0;
      const measure = this.measurer(cell.style);
      return { cell, indent, lines: breakLines(cell.text, cell.width ?? WIDTH, measure, indent) };
    });
    const length = Math.max(...columns.map(({ lines }) => lines.length));
    this.need(leading * Math.min(length, KEPT_LINES));

    for (let index = 0; index < length; index++) {
      if (index > 0 && columns.every(({ lines }) => !lines[index])) {
        this.y += leading * PARAGRAPH_GAP;
        continue;
      }
      this.need(leading);
      for (const { cell, indent, lines } of columns) {
        const isLabelled = index === 0 && cell.label !== undefined;
        if (isLabelled) this.draw({ ...cell, style: labelStyle(cell) }, cell.label ?? '', this.y);
        this.draw(cell, lines[index] ?? '', this.y, isLabelled ? indent : 0);
      }
      this.y += leading;
    }
  }

  private draw(cell: Cell, line: string, y: number, indent = 0): void {
    if (!line) return;
    const { style, x = LEFT, width = WIDTH, align } = cell;
    const measure = this.measurer(style);
    let start = align === 'right' ? x + width - measure(line.trimEnd()) : x + indent;
    this.pdf.fillColor(style.colour);
    const pieces = inVisualOrder(line, cell.text);
    for (const piece of pieces) {
      this.pdf.text(piece, start, y, { lineBreak: false });
      if (pieces.length > 1) start += measure(piece);
    }
  }

  /** It holds until the style is next changed. */
  private measurer({ font, size }: Style): (text: string) => number {
    this.pdf.font(font, size);
    return (text) => this.pdf.widthOfString(text);
  }
}

function labelStyle({ style }: Cell): Style {
  return { ...style, font: 'bold', colour: MUTED };
}
