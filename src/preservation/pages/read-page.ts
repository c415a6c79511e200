import { tidyLine } from '../../description/text.js';
import { webAddress, withoutSession } from '../address.js';
import { type Answer, mediaTypeOf, readableContentOf } from '../warc/message.js';
import { decodeText } from './charset.js';

export interface Link {
  url: string;
  isRequisite: boolean;
}

/** What is read from a document of text. */
export interface Page {
  mediaType: string;
  title: string;
  text: string;
  links: Link[];
  /** Where it sends its reader by itself. */
  refresh?: string;
}

/** No more of a document is read for its links and words, or rewritten for replay. */
export const PAGE_BYTES = 16 * 1024 * 1024;

const MOST_LINKS = 100_000;
const LONGEST_TITLE = 300;
const LONGEST_TEXT = 1_000_000;
const SNIFFED_LENGTH = 1024;
const LOOKS_LIKE_HTML = /^\s*<(!doctype html|html|head|body|title|!--)/i;

let scanners: Promise<typeof import('./scan.js')> | undefined;

export function isHtml(mediaType: string): boolean {
  return mediaType === 'text/html' || mediaType === 'application/xhtml+xml';
}

/** As much as can be unpacked, up to `PAGE_BYTES`. */
export async function textOf(answer: Answer): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of readableContentOf(answer)) {
    chunks.push(chunk);
    if ((bytes += chunk.length) >= PAGE_BYTES) break;
  }
  return decodeText(Buffer.concat(chunks), answer.headers.get('content-type'));
}

/** Reads HTML, CSS and plain text. Their parsers are loaded only once there is some. */
export async function readPage(url: string, answer: Answer): Promise<Page | undefined> {
  const declared = mediaTypeOf(answer.headers.get('content-type'));
  if (declared && !isHtml(declared) && !/^text\/(css|plain)$/.test(declared)) return undefined;
  const source = await textOf(answer);
  const mediaType = declared ?? (LOOKS_LIKE_HTML.test(source) ? 'text/html' : undefined);
  if (!mediaType) return undefined;
  // Old servers call any file that they do not know plain text.
  if (mediaType === 'text/plain' && source.slice(0, SNIFFED_LENGTH).includes('\0')) {
    return { mediaType: 'application/octet-stream', title: '', text: '', links: [] };
  }

  const { scanCss, scanHtml } = await (scanners ??= import('./scan.js'));
  const scan = isHtml(mediaType) ? scanHtml(source, url) : undefined;
  const { base = url, title = '', refresh } = scan ?? {};
  const text = scan?.text ?? (mediaType === 'text/plain' ? source : '');
  const written = scan?.addresses ?? (mediaType === 'text/css' ? scanCss(source) : []);

  const links: Link[] = [];
  for (const [address, isRequisite] of written) {
    const target = webAddress(address, base);
    if (target) links.push({ url: withoutSession(target), isRequisite });
    if (links.length === MOST_LINKS) break;
  }
  return {
    mediaType,
    title: tidyLine(title.trim().slice(0, LONGEST_TITLE)),
    text: text.slice(0, LONGEST_TEXT).trim(),
    links,
    refresh: refresh && webAddress(refresh, base),
  };
}
