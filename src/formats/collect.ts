import type { Description } from '../description/description.js';
import type { TextKey } from '../description/elements.js';

/** Adds paragraphs to an element that the source gives in several pieces. */
export function addProse(description: Description, key: TextKey, prose: string): void {
  if (!prose.trim()) return;
  const before = description[key];
  description[key] = before ? `${before}\n\n${prose}` : prose;
}

/** The first title is the title; any later one is kept beside it. */
export function addTitle(description: Description, title: string): void {
  if (!title) return;
  if (description.title) (description.otherTitles ??= []).push(title);
  else description.title = title;
}

export function addIdentifier(description: Description, value: string, label?: string): void {
  if (value && value !== description.referenceCode) {
    (description.otherIdentifiers ??= []).push({ value, label });
  }
}

export function addLanguageNote(description: Description, text: string): void {
  if (!text.trim()) return;
  const language = (description.language ??= {});
  language.note = language.note ? `${language.note}\n\n${text}` : text;
}

export function addLanguageCode(description: Description, code: string): void {
  ((description.language ??= {}).codes ??= []).push(code);
}
