import { tidyLine } from '../description/text.js';
import { Refusal } from '../platform/refusal.js';

/** A news item or a post, as it is typed. The body is in Markdown. */
export interface Writing {
  title: string;
  body: string;
}

export const LONGEST_LINE = 200;
export const LONGEST_TEXT = 20_000;

/** `name` is a key under `portal.missing` and `portal.tooLong`, which say which field it is. */
type FieldName = 'title' | 'name' | 'text' | 'reason' | 'description';

export function checkedLine(name: FieldName, typed: string, most = LONGEST_LINE): string {
  return present(name, optionalLine(name, typed, most));
}

export function optionalLine(name: FieldName, typed: string, most = LONGEST_LINE): string {
  return within(name, tidyLine(typed), most);
}

export function checkedText(typed: string): string {
  return present('text', optionalText(typed));
}

/** Spaces mean something in Markdown, so those within the text stay. */
export function optionalText(typed: string): string {
  const text = typed.replace(/\r\n?/g, '\n').trimEnd().replace(/^\n+/, '');
  return within('text', text, LONGEST_TEXT);
}

function present(name: FieldName, text: string): string {
  if (/[^\s\p{C}]/u.test(text)) return text;
  throw new Refusal(`portal.missing.${name}`);
}

function within(name: FieldName, text: string, most: number): string {
  if (text.length <= most) return text;
  throw new Refusal(`portal.tooLong.${name}`, { most, length: text.length });
}
