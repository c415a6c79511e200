import { createHash } from 'node:crypto';
import { element, type XmlElement } from '../xml/element.js';
import { oaiError, type OaiErrors } from './errors.js';

/*
 * A token holds the whole state of its list, so it never expires and any server can answer it.
 * Its checksum catches tokens damaged on the way. It is no secret: a forged token can only ask
 * for what a request could.
 */

const CHECKSUM_LENGTH = 6;

function checksum(verb: string, body: string): string {
  return createHash('sha256')
    .update(verb + body)
    .digest('hex')
    .slice(0, CHECKSUM_LENGTH);
}

export function encodeToken(verb: string, fields: (string | number | undefined)[]): string {
  const body = Buffer.from(fields.join(' ')).toString('base64url');
  return checksum(verb, body) + body;
}

export function decodeToken(verb: string, token: string): string[] {
  const body = token.slice(CHECKSUM_LENGTH);
  const fields = fieldsOf(token);
  const isText = fields.every((field) => /^[!-~]*$/.test(field));
  if (token !== checksum(verb, body) + body || !isText) throw badToken(verb);
  return fields;
}

/** What a token says, unchecked. */
export function fieldsOf(token: string): string[] {
  return Buffer.from(token.slice(CHECKSUM_LENGTH), 'base64url').toString().split(' ');
}

export function badToken(verb: string): OaiErrors {
  return oaiError('badResumptionToken', `The resumptionToken is not one that ${verb} gave out.`);
}

/** A count from a token. */
export function parseCount(verb: string, field: string | undefined): number {
  if (!/^\d{1,12}$/.test(field ?? '')) throw badToken(verb);
  return Number(field);
}

/** Section 3.5: a list of one page has no token, and the last page of a longer one an empty token. */
export function tokenElement(
  next: string | undefined,
  cursor: number,
  completeListSize?: number,
): XmlElement | undefined {
  if (next === undefined && cursor === 0) return undefined;
  const attributes = { completeListSize: completeListSize?.toString(), cursor: String(cursor) };
  return element('resumptionToken', attributes, [next]);
}
