import { tokenize, tokenTypes } from 'css-tree/tokenizer';
import { string, url } from 'css-tree/utils';

const TAKES_ADDRESS = /^(url|src|(-webkit-)?image-set)\($/i;

/** A style sheet with each address in it replaced, and all else as it was. */
export function mapCssAddresses(css: string, map: (address: string) => string): string {
  if (!/url\(|@import|image-set\(|src\(/i.test(css)) return css;
  const functions: string[] = [];
  let rule = '';
  let result = '';
  let copied = 0;

  function replace(start: number, end: number, text: string): void {
    result += css.slice(copied, start) + text;
    copied = end;
  }

  tokenize(css, (type, start, end) => {
    const token = (): string => css.slice(start, end);
    if (type === tokenTypes.AtKeyword) rule = token().toLowerCase();
    else if (type === tokenTypes.Semicolon || type === tokenTypes.LeftCurlyBracket) rule = '';
    else if (type === tokenTypes.Function || type === tokenTypes.LeftParenthesis) {
      functions.push(token());
    } else if (type === tokenTypes.RightParenthesis) functions.pop();
    else if (rule === '@namespace') return;
    else if (type === tokenTypes.Url) {
      replace(start, end, `url(${string.encode(map(url.decode(token())))})`);
    } else if (type === tokenTypes.String) {
      const inside = functions.at(-1);
      const isAddress = inside ? TAKES_ADDRESS.test(inside) : rule === '@import';
      if (isAddress) replace(start, end, string.encode(map(string.decode(token()))));
    }
  });
  return result + css.slice(copied);
}
