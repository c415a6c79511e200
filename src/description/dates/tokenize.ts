import { readFigures } from './figures.js';
import { lookUp } from './lexicon.js';
import { is, type Token } from './token.js';

const LEXEME = /\p{L}+|[\d,;/&+#-]/gu;
const CODE_AFTER_WORD = /[-/._]?\d[^\s,;]*/y;
const CODE_AFTER_LABEL = /[ .:]{0,3}\d[^\s,;]*/y;
/** 1950-03-??, xx.xx.1950 */
const UNKNOWN_DAY = /\d{4}([-/.])[\d?x]{2}\1[?x]{2}|[?x]{2}([-/.])[\d?x]{2}\2\d{4}/g;

/** Turns text into tokens, leaving out spaces, stops, brackets, question marks and fillers. */
export function tokenize(text: string): Token[] {
  const lexemes = split(normalize(text));
  const tokens: Token[] = [];
  for (let index = 0; index < lexemes.length;) {
    const { token, length } = lookUp(lexemes, index);
    if (!is(token, 'filler', 'label')) tokens.push(token);
    index += length;
  }
  return tokens;
}

function normalize(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : withoutAccents(text);
  return plain
    .replace(/\bl[\dl]{1,3}\b/g, typewrittenOnes)
    .replace(/\b\d{1,3}[[(]\d{1,3}\??[\])]|[[(]\d{1,3}[\])]\d{1,3}\b/g, joinSuppliedDigits)
    .toLowerCase()
    .replace(UNKNOWN_DAY, (date) => date.replace(/[?x]/g, '0'))
    .trim();
}

function withoutAccents(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}|\p{Cf}/gu, '')
    .replace(/\p{Pd}|−/gu, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('°', 'o');
}

/** Many typewriters had no key for 1, and the habit survives in transcriptions: l428. */
function typewrittenOnes(figures: string): string {
  return /\d/.test(figures) ? figures.replaceAll('l', '1') : figures;
}

/** The archivist supplied part of a year: 14(20), [19]45. */
function joinSuppliedDigits(figures: string): string {
  const digits = figures.replace(/\D/g, '');
  return digits.length === 4 ? digits : figures;
}

/** Words stay as text, since they may form phrases; figures become tokens at once. */
function split(text: string): (string | Token)[] {
  const lexemes: (string | Token)[] = [];
  LEXEME.lastIndex = 0;
  for (let match = LEXEME.exec(text); match; match = LEXEME.exec(text)) {
    const [lexeme] = match;
    if (lexeme === ',' || lexeme === ';') {
      lexemes.push({ kind: 'and' });
    } else if (lexeme >= '0' && lexeme <= '9') {
      const { token, end } = readFigures(text, match.index);
      lexemes.push(token);
      LEXEME.lastIndex = end;
    } else {
      const end = endOfCode(lexeme, text, LEXEME.lastIndex);
      lexemes.push(end === undefined ? lexeme : { kind: 'word' });
      LEXEME.lastIndex = end ?? LEXEME.lastIndex;
    }
  }
  return lexemes;
}

/** Where the reference number that `word` introduces ends, if it does: "AR-1923", "caja 1850". */
function endOfCode(word: string, text: string, from: number): number | undefined {
  const { token } = lookUp([word], 0);
  if (!is(token, 'label', 'word')) return undefined;
  const pattern = token.kind === 'label' ? CODE_AFTER_LABEL : CODE_AFTER_WORD;
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
