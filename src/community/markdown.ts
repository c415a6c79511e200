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

/** Makes each image a link to it, since loading it would tell its host who reads the page. */
function withPlainLinks(tokens: Token[], Made: typeof Token): Token[] {
  const text = (content: string): Token => Object.assign(new Made('text', '', 0), { content });

  /** The parser lets an empty address through, and a link needs words. */
  function link(address: string, content: Token[]): Token[] {
    const words = content.map((token) => (token.type === 'image' ? text(textOf(token)) : token));
    if (!isWebAddress(address)) return words;
    const open = new Made('link_open', 'a', 1);
    open.attrSet('href', address);
    const hasWords = words.some((token) => textOf(token).trim());
    return [open, ...(hasWords ? words : [text(address)]), new Made('link_close', 'a', -1)];
  }

  const plain: Token[] = [];
  const opened: { address: string; at: number }[] = [];
  for (const token of tokens) {
    if (token.type === 'link_open') {
      opened.push({ address: String(token.attrGet('href')), at: plain.length });
    } else if (token.type === 'link_close') {
      const start = opened.pop();
      if (start && opened.length === 0) plain.push(...link(start.address, plain.splice(start.at)));
    } else if (token.type === 'image' && opened.length === 0) {
      plain.push(...link(String(token.attrGet('src')), [token]));
    } else plain.push(token);
  }
  return plain;
}

function textOf({ type, content, children }: Token): string {
  if (children) return children.map(textOf).join('');
  return type.endsWith('break') ? ' ' : content;
}
