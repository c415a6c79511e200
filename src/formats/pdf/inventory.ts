import type { Description } from '../../description/description.js';
import type { ServedUnit } from '../format.js';
import type { Contents } from './contents.js';
import { INK, MUTED, RED } from './document.js';
import { LEFT, type Pages, RIGHT, type Style } from './pages.js';
import { statementsOf, textOf, type Wording } from './wording.js';

const [CODE_WIDTH, DATES_WIDTH, GUTTER] = [96, 84, 10];
const INDENT = 10;
const DEEPEST_INDENT = 6;
const HEADING_SIZES = [13, 11, 10];
/** Room for a heading and the first lines beneath it. */
const HEADING_ROOM = 96;
const ENTRY_ROOM = 38;
const STATEMENT_GAP = 2;

const TITLE: Style = { font: 'plain', size: 9.5, colour: INK };
const CODE: Style = { font: 'bold', size: 8.5, colour: INK };
const DETAIL: Style = { font: 'plain', size: 8.5, colour: INK };
const FACTS: Style = { ...DETAIL, colour: MUTED };
const DRAFT: Style = { ...CODE, colour: RED };

/** What a heading or an entry shows in its own line. */
const IN_LINE = new Set<keyof Description>(['referenceCode', 'title', 'dates', 'level']);

interface Ancestor {
  id: string;
  /** Its title, if it is set as a heading. */
  heading?: string;
  isPrivate: boolean;
}

/** The units below the top, in document order: divisions as headings, and the rest as entries. */
export class Inventory {
  /** From the top down to the last unit. */
  private readonly path: Ancestor[];
  private readonly divisions: ReadonlySet<string>;
  /** The unit under whose heading the reader takes the next entry to stand. */
  private current: Ancestor;

  constructor(
    private readonly pages: Pages,
    private readonly contents: Contents,
    { top, divisions }: { top: ServedUnit; divisions: ReadonlySet<string> },
    private readonly wording: Wording,
  ) {
    const heading = wording.titleOf(top.description);
    this.current = { id: top.id, heading, isPrivate: top.draft ?? false };
    this.path = [this.current];
    this.divisions = divisions;
  }

  add(given: ServedUnit): void {
    const { path } = this;
    path.length = path.findLastIndex(({ id }) => id === given.parentId) + 1;
    const isUnderDraft = path.at(-1)?.isPrivate ?? false;
    // A draft hides all beneath it, so only the highest is marked.
    const unit = { ...given, draft: given.draft && !isUnderDraft };
    const own: Ancestor = { id: unit.id, isPrivate: isUnderDraft || Boolean(unit.draft) };

    if (this.divisions.has(unit.id)) {
      own.heading = this.wording.titleOf(unit.description);
      this.drawHeading(unit, path.length - 1);
      this.current = own;
    } else {
      const headed = path.findLastIndex(({ heading }) => heading !== undefined);
      this.resume(path[headed] ?? this.current);
      this.drawEntry(unit, path.length - 1 - headed);
    }
    path.push(own);
  }

  /** Or an entry that follows a subseries would seem to belong to it. */
  private resume(division: Ancestor): void {
    if (division === this.current) return;
    const { pages, wording } = this;
    this.current = division;
    if (division === this.path[0]) pages.section = wording.t('exports.pdf.inventory');
    pages.y += 8;
    pages.need(HEADING_ROOM);
    const text = wording.t('exports.pdf.continued', { title: division.heading });
    pages.row({ text, style: { ...CODE, colour: MUTED } });
    pages.y += 3;
    pages.rule(pages.y, MUTED);
    pages.y += 5;
  }

  private drawHeading(unit: ServedUnit, depth: number): void {
    const { pages, wording } = this;
    const { description } = unit;
    const title = wording.titleOf(description);
    if (depth === 0) pages.section = title;
    pages.y += depth === 0 ? 14 : 8;
    pages.need(HEADING_ROOM);
    this.contents.add(title, depth + 1);

    const size = HEADING_SIZES[depth] ?? TITLE.size;
    pages.row({ text: title, style: { font: 'bold', size, colour: INK } });
    const facts = [
      textOf(description, 'level', wording),
      description.referenceCode,
      textOf(description, 'dates', wording),
    ].filter(Boolean);
    if (facts.length > 0) pages.row({ text: facts.join(' · '), style: FACTS });
    this.drawDetails(unit, LEFT);
    pages.y += 3;
    pages.rule(pages.y, depth === 0 ? INK : MUTED);
    pages.y += 5;
  }

  private drawEntry(unit: ServedUnit, depth: number): void {
    const { pages, wording } = this;
    const { description } = unit;
    const x = LEFT + CODE_WIDTH + GUTTER + Math.min(depth, DEEPEST_INDENT) * INDENT;
    const datesX = RIGHT - DATES_WIDTH;
    // A box list has no codes, and its readers ask for a box and a folder.
    const shelfMark = description.referenceCode ? undefined : description.containers;
    const containers = shelfMark?.map(({ label = '', value }) => `${label} ${value}`.trim());
    const code = description.referenceCode ?? containers?.join(', ') ?? '';

    pages.need(ENTRY_ROOM);
    pages.row(
      { text: code, style: shelfMark ? DETAIL : CODE, width: CODE_WIDTH },
      { text: description.title ?? '—', style: TITLE, x, width: datesX - GUTTER - x },
      {
        text: textOf(description, 'dates', wording),
        style: DETAIL,
        x: datesX,
        width: DATES_WIDTH,
        align: 'right',
      },
    );
    const rest = shelfMark ? { ...description, containers: undefined } : description;
    this.drawDetails({ ...unit, description: rest }, x);
    pages.y += 3;
    pages.rule();
    pages.y += 4;
  }

  private drawDetails({ description, withheld, draft }: ServedUnit, x: number): void {
    const { pages, wording } = this;
    const place = { x, width: RIGHT - x };
    if (draft) pages.row({ text: wording.t('exports.pdf.draft'), style: DRAFT, ...place });
    for (const { key, label, text } of statementsOf(description, wording)) {
      if (IN_LINE.has(key)) continue;
      pages.y += STATEMENT_GAP;
      pages.row({ ...place, label: `${label}:`, text, style: DETAIL });
    }
    for (const { label, text } of statementsOf(withheld, wording)) {
      const marked = `${wording.t('exports.pdf.internalLabel', { label })}:`;
      pages.row({ ...place, label: marked, text, style: { ...DETAIL, colour: RED } });
    }
  }
}
