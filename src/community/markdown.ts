import type { MarkdownIt, Token } from 'markdown-it';
import { isWebAddress } from '../description/text.js';

export interface Placement {
  /** The level of a `#` heading, which must stay below those of the page around it. */
  topHeading: number;
  /** The archive does not vouch for the links in it. */
  isByVisitor?: boolean;
}

export interface Markdown {
  /** Safe to print unescaped. */
  html: (source: string, placement: Placement) => string;
  /** What a reader would see, on one line, for searches and excerpts. */
  plainText: (source: string) => string;
}

let loaded: Promise<Markdown> | undefined;

export function loadMarkdown(): Promise<Markdown> {
  loaded ??= import('markdown-it').then(({ default: Parser }) =>
    markdownWith(new Parser({ html: false, linkify: true, breaks: true })),
  );
  return loaded;
}

function markdownWith(parser: MarkdownIt): Markdown {
  parser.validateLink = isWebAddress;
  // With either, a short post can grow into megabytes of page.
  parser.disable(['table', 'reference']);
  // File names such as "notas.md" would pass for hosts.
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  parser.core.ruler.push('links', ({ tokens, Token: Made }) => {
    for (const token of tokens) token.children &&= withPlainLinks(token.children, Made);
  });

  return {
    html(source, { topHeading, isByVisitor }) {
      const tokens = parser.parse(source, {});
      for (const token of tokens.flatMap((block) => block.children ?? block)) {
        if (token.type === 'link_open' && isByVisitor) token.attrSet('rel', 'nofollow ugc');
        if (token.type.startsWith('heading_')) {
          token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + topHeading - 1)}`;
        }
      }
      return parser.renderer.render(tokens, parser.options, {});
    },
    plainText: (source) =>
      parser.parse(source, {}).map(textOf).join(' ').replace(/\s+/g, ' ').trim(),
  };
}

/**
 * Makes each image a link to it, since loading it would tell its host who reads the page, and
 * gives a link with no words its address.
 */
function withPlainLinks(tokens: Token[], Made: typeof Token): Token[] {
  const text = (content: string): Token => Object.assign(new Made('text', '', 0), { content });
  let link: { address: string; hasWords: boolean } | undefined;

  return tokens.flatMap((token) => {
    if (token.type === 'link_open') {
      link = { address: String(token.attrGet('href')), hasWords: false };
    } else if (token.type === 'link_close') {
      const missing = link?.hasWords === false ? [text(link.address)] : [];
      link = undefined;
      return [...missing, token];
    } else if (link && textOf(token).trim()) link.hasWords = true;
    if (token.type !== 'image') return token;
    if (link) return text(textOf(token));

    const address = String(token.attrGet('src'));
    if (!address) return text(textOf(token));
    const open = new Made('link_open', 'a', 1);
    open.attrSet('href', address);
    return [open, text(textOf(token).trim() || address), new Made('link_close', 'a', -1)];
  });
}

function textOf({ type, content, children }: Token): string {
  if (children) return children.map(textOf).join('');
  return type.endsWith('break') ? ' ' : content;
}
