import type { Description, Labelled, Name, UploadedFile } from './description.js';
import { TEXT_ELEMENTS } from './elements.js';
import { standardLevel } from './levels.js';
import { tidyLine, tidyProse } from './text.js';

/**
 * The one form in which a description is stored: no stray white space or control characters,
 * no empty values, no repeated terms, and keys in a fixed order, so that equal means equal as JSON.
 */
export function tidyDescription(raw: Description): Description {
  const tidy: Description = {};
  for (const { key, kind } of TEXT_ELEMENTS) {
    const text = kind === 'line' ? line(raw[key]) : prose(raw[key]);
    if (text) tidy[key] = key === 'level' ? (standardLevel(text) ?? text) : text;
  }

  const language = defined({
    codes: terms(raw.language?.codes),
    scripts: terms(raw.language?.scripts),
    note: prose(raw.language?.note),
  });

  const others = defined({
    dates: list(raw.dates, ({ text, start, end, type, event }) =>
      withLine(text, (shown) => ({ text: shown, start, end, type, event: line(event) })),
    ),
    creators: names(raw.creators),
    language: Object.keys(language).length > 0 ? language : undefined,
    subjects: terms(raw.subjects),
    names: names(raw.names),
    places: terms(raw.places),
    genres: terms(raw.genres),
    digitalObjects: list(raw.digitalObjects, ({ url, title, role, file }) =>
      withLine(url, (address) => ({
        url: address,
        title: line(title),
        role: line(role),
        file: file && uploadedFile(file),
      })),
    ),
    archive: line(raw.archive),
    countryCode: line(raw.countryCode),
    repositoryCode: line(raw.repositoryCode),
    findingAidId: line(raw.findingAidId),
    otherIdentifiers: labelled(raw.otherIdentifiers),
    otherTitles: terms(raw.otherTitles),
    containers: labelled(raw.containers),
  });
  return Object.assign(tidy, others);
}

function line(text: string | undefined): string | undefined {
  return (text && tidyLine(text)) || undefined;
}

function prose(text: string | undefined): string | undefined {
  return (text && tidyProse(text)) || undefined;
}

function withLine<T extends object>(text: string, build: (tidy: string) => T): T | undefined {
  const tidy = line(text);
  return tidy === undefined ? undefined : defined(build(tidy));
}

function list<T>(items: T[] | undefined, tidyItem: (item: T) => T | undefined): T[] | undefined {
  const kept = items?.map(tidyItem).filter((item) => item !== undefined);
  return kept?.length ? kept : undefined;
}

function distinct<T>(items: T[] | undefined): T[] | undefined {
  if (!items || items.length < 2) return items;
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function terms(items: string[] | undefined): string[] | undefined {
  const lines = list(items, line);
  return lines && [...new Set(lines)];
}

function names(items: Name[] | undefined): Name[] | undefined {
  return distinct(list(items, ({ name, kind }) => withLine(name, (n) => ({ name: n, kind }))));
}

function labelled(items: Labelled[] | undefined): Labelled[] | undefined {
  return list(items, ({ value, label }) =>
    withLine(value, (text) => ({ value: text, label: line(label) })),
  );
}

function uploadedFile({ name, type, bytes, sha256, width, height }: UploadedFile): UploadedFile {
  return defined({ name, type, bytes, sha256, width, height });
}

/** A copy, since deleting keys would make the object slow to use. */
function defined<T extends object>(value: T): T;
function defined(value: Record<string, unknown>): object {
  const kept: Record<string, unknown> = {};
  for (const key in value) {
    if (value[key] !== undefined) kept[key] = value[key];
  }
  return kept;
}
