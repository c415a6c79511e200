import { type DecodedLink, decodeLink, type Field, type Link, writeLink } from './link.js';
import { fill } from './pattern.js';
import type { Match } from './rules/match.js';

/** A link that led nowhere, as the report keeps it. */
export interface Unresolved {
  link: string;
  /** What an alias for it would have as `old`. */
  old: string;
}

const LONGEST_LINK = 300;
const MOST_FIELDS = 6;

/** What browsers ask for by themselves. */
const NOISE = /^\/(favicon\.|apple-touch-icon|\.well-known\/)/i;
/** Whole segments only: "secretaria-de-estado" and "quarter-sessions" are what archives hold. */
const SECRET_PATH =
  /passw|@|\/(token|secret|reset|forgot|activat(e|ion)|confirm(ation)?|invit(e|ation)|verif(y|ication)|unsubscribe|session)s?([-_]?(e?mail|account|user|code|token))?([/.;]|$)/i;
const SECRET_NAME =
  /pass|pw|token|key|secret|sess|sid$|auth(?!or$)|sig(?!natura)|csrf|hash|ticket|mail|user|usuario|login|clave|contrase|^(pin|otp|code|state)$/;
/** An address of mail, or a run of characters too long to be a word or a code. */
const SECRET_VALUE = /@|[\w+=-]{24}|.{81}/;

/** Slugs and file names seldom run on so long in both cases and digits, with no dot. */
function looksRandom(segment: string): boolean {
  return [/^[\w-]{22,}$/, /[a-z]/, /[A-Z].*[A-Z]/, /\d/].every((trait) => trait.test(segment));
}

/** Only what a rule names is taken from a POST, and nothing that looks like a secret from anywhere. */
function harmlessPart(sent: Link, match?: Match): DecodedLink {
  const { path, fields } = match?.fields.length
    ? { path: match.link.path, fields: match.fields }
    : decodeLink({ ...sent, form: undefined }, match?.matcher.rule.charset);
  const isHarmless = ([name, value]: Field): boolean =>
    value !== '' &&
    name !== 'lang' &&
    !SECRET_NAME.test(name) &&
    ![name, value].some((text) => SECRET_VALUE.test(text));
  return { path, fields: fields.filter(isHarmless).slice(0, MOST_FIELDS) };
}

function nameIn(match: Match | undefined): string | undefined {
  const template = match?.matcher.names.find(([kind]) => kind === 'alias')?.[1];
  return template && fill(template, (name) => match.captures.get(name));
}

/** Undefined if it is not to be kept. */
export function unresolvedOf(sent: Link, match?: Match): Unresolved | undefined {
  const harmless = harmlessPart(sent, match);
  const link = writeLink(harmless);
  const lostItsName = harmless.fields.length < (match?.fields.length ?? 0);
  if (link.length > LONGEST_LINK || NOISE.test(link) || lostItsName) return undefined;
  const { path } = harmless;
  if (SECRET_PATH.test(path) || path.split('/').some(looksRandom)) return undefined;
  return { link, old: nameIn(match)?.replace(/[%?]/g, encodeURIComponent) ?? link };
}

/** What a visitor might search for instead. */
export function wordsOf(sent: Link, match?: Match): string {
  const { path, fields } = harmlessPart(sent, match);
  const [segment = ''] = path.slice(path.lastIndexOf('/') + 1).split(';');
  const isOfPath = fields.length === 0 || match?.fields.length === 0;
  const text = isOfPath
    ? segment.replace(/\.[a-z]\w{1,4}$/i, '').replace(/[-_+]/g, ' ')
    : fields.map(([, value]) => value).join(' ');
  return text.slice(0, LONGEST_LINK).trim();
}
