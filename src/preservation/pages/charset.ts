import { isUtf8 } from 'node:buffer';
import { decodeWindows1252, markedEncoding, textStream, WESTERN } from '../../xml/encoding.js';

const IN_HEADER = /charset\s*=\s*["']?([\w.:-]+)/i;
const IN_DOCUMENT =
  /(?:<meta\s[^>]*?charset\s*=\s*["']?|^@charset\s*["']|^<\?xml[^>]*?encoding=["'])([\w.:-]+)/i;
const HEAD_BYTES = 4096;

/** A page or style sheet as text: by its mark, its header, its own word or else its bytes. */
export function decodeText(bytes: Buffer, contentType = ''): string {
  // What can be read as ASCII is not UTF-16, whatever it says.
  const own = IN_DOCUMENT.exec(bytes.toString('latin1', 0, HEAD_BYTES))?.[1]?.replace(
    /^utf.*/i,
    'utf-8',
  );
  const name = (markedEncoding(bytes) ?? IN_HEADER.exec(contentType)?.[1] ?? own)?.toLowerCase();
  const isUnicode = name === 'utf-8' || name === 'utf8';
  const decode = name && !isUnicode && !WESTERN.test(name) ? textStream(name) : undefined;
  if (decode) return decode(bytes) + decode(undefined);

  const text = bytes.toString().replace(/^\uFEFF/, '');
  // A stray byte does not undo a page that is otherwise in UTF-8.
  const holdsUtf8 = isUtf8(bytes) || (isUnicode && /[^\0-\x7f\uFFFD]/.test(text));
  return holdsUtf8 ? text : decodeWindows1252(bytes);
}
