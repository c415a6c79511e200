import type { Description } from '../../description/description.js';
import type { ArchiveProfile } from '../../description/isdiah.js';
import { INK, MUTED, RED } from './document.js';
import { BOTTOM, type Pages, type Style, TOP } from './pages.js';
import { textOf, type Wording } from './wording.js';

/** What a title page says besides the top unit's own description. */
export interface Imprint {
  publisher: string;
  contact?: ArchiveProfile;
  /** The units above the top one, from the fonds down. */
  ancestors: Description[];
  /** The top unit's public page. */
  address?: string;
  date: Date;
  /** It holds drafts or internal notes. */
  isInternal: boolean;
}

const TITLE_TOP = 270;
const LONG_TITLE = 140;
/** Whatever is longer is cut, so that all fits one page. The description has it whole. */
const [LONGEST_TITLE, LONGEST_LINE] = [400, 160];

const plain = (size: number, colour = INK): Style => ({ font: 'plain', size, colour });

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/\S{0,30}$/, '')}…` : text;
}

function joined(parts: (string | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator).replaceAll(/\n+/g, ', ');
}

export function drawTitlePage(
  pages: Pages,
  top: Description,
  imprint: Imprint,
  wording: Wording,
): void {
  const { t, titleOf, locale } = wording;
  function write(text: string | undefined, style: Style, gap: number, most = LONGEST_LINE): void {
    if (!text) return;
    pages.row({ text: cut(text, most), style });
    pages.y += gap;
  }

  const { address, postalCode, city, country, telephone, email, website } = imprint.contact ?? {};
  pages.y = TOP;
  write(imprint.publisher, { font: 'bold', size: 14, colour: INK }, 4);
  write(joined([address, joined([postalCode, city], ' '), country], ', '), plain(9, MUTED), 0);
  write(joined([telephone, email, website], ' · '), plain(9, MUTED), 0);

  pages.y = TITLE_TOP;
  write(t('exports.pdf.findingAid').toLocaleUpperCase(locale), plain(10, RED), 6);
  pages.rule(pages.y, RED, 1.5);
  pages.y += 16;
  write(joined(imprint.ancestors.map(titleOf), ' › '), plain(11, MUTED), 6);
  const title = titleOf(top);
  const size = title.length > LONG_TITLE ? 15 : 24;
  write(title, { font: 'bold', size, colour: INK }, 10, LONGEST_TITLE);
  write(textOf(top, 'dates', wording), plain(14), 6);
  write(joined([textOf(top, 'level', wording), top.referenceCode], ' · '), plain(11, MUTED), 0);

  const date = imprint.date.toLocaleDateString(locale, { dateStyle: 'long' });
  if (imprint.isInternal) {
    const style: Style = { font: 'bold', size: 9, colour: RED };
    pages.line({ text: t('exports.pdf.internalCopy'), style }, BOTTOM - 32);
  }
  pages.line({ text: t('exports.pdf.made', { date }), style: plain(9, MUTED) }, BOTTOM - 16);
  pages.line({ text: imprint.address ?? '', style: plain(9, MUTED) }, BOTTOM - 3);
}
