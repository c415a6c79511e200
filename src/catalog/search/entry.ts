import type { Description, Name } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import { comparable } from '../../description/text.js';
import { yearSpan } from '../../description/unit-date.js';
import { isOnline } from '../../description/uploads.js';
import { rowsWithLong, type Sql, sql } from '../../platform/sql.js';
import type { Lineage } from '../lineage.js';
import { codeTagsOf } from './codes.js';
import { type Facet, FACETS } from './criteria.js';
import { keyOf, keyTag, SIGNS, tag, WEIGHTS } from './lexemes.js';
import { orderKey } from './order-key.js';
import { sampleTagsOf } from './sample.js';
import { type Passage, tsvectorOf } from './tsvector.js';
import { searchWords } from './words.js';
import { yearTagsOf } from './years.js';

/** Raise it when entries would come out differently: the index is then rebuilt at the next start. */
export const INDEX_VERSION = 6;

// PostgreSQL allows a tsvector 1 MB.
const OWN_BYTES = 800_000;
const CONTEXT_BYTES = 100_000;

interface Indexed {
  id: string;
  description: Description;
  lineage: Lineage;
}

const COLUMNS = sql`root_id, archive_id, is_holding, depth, year_from, year_to,
                    title_length, title_order, code_order, facets`;

export function indexingUnits(units: Indexed[]): Sql {
  const entries = units.map(entryOf);
  const batch = rowsWithLong(
    sql`search_entries`,
    entries.map(({ row }) => row),
    entries.map(({ words }) => words),
  );
  return sql`insert into search_entries (unit_id, words, ${COLUMNS})
             select unit_id, long::tsvector, ${COLUMNS} from ${batch}
             on conflict (unit_id) do update
             set (words, ${COLUMNS}) = (select words, ${COLUMNS} from (select excluded.*) as new)`;
}

function entryOf(unit: Indexed): { row: object; words: string } {
  const { id, description, lineage } = unit;
  const years = yearSpan(description.dates);
  const titleWords = searchWords(description.title ?? '');
  const facets = facetsOf(unit);
  const tags = [
    ...sampleTagsOf(id),
    ...codeTagsOf(description, lineage.depth),
    ...(years ? yearTagsOf(years) : []),
    ...(lineage.depth === 0 ? [tag('top')] : []),
    tag('length', titleWords.length),
    ...facets.map(([name, key]) => keyTag(name, key)),
  ];

  const row = {
    unit_id: id,
    root_id: lineage.rootId,
    archive_id: lineage.archiveId,
    is_holding: isHolding(lineage),
    depth: lineage.depth,
    year_from: years?.from,
    year_to: years?.to,
    title_length: titleWords.length,
    title_order: orderKey(titleWords.join(' ')),
    code_order: orderKey(comparable(description.referenceCode)),
    facets: facets.map((facet) => facet.join('\t')),
  };
  return { row, words: contextOf(lineage.parent) + tsvectorOf(tags, passagesOf(unit), OWN_BYTES) };
}

const contexts = new WeakMap<Lineage, string>();

/** The part of a tsvector that all the children of a unit share. */
function contextOf(parent: Lineage | undefined): string {
  if (!parent) return '';
  const known = contexts.get(parent);
  if (known !== undefined) return known;

  const ancestors = [];
  for (let above: Lineage | undefined = parent; above; above = above.parent) ancestors.push(above);
  const tags = ancestors.map(({ id }) => tag('within', id));
  const titles = { sign: SIGNS.context, texts: ancestors.map(({ title }) => title) };
  const context = tsvectorOf(tags, [titles], CONTEXT_BYTES);
  contexts.set(parent, context);
  return context;
}

function isHolding({ parent, effective: { archive } }: Lineage): boolean {
  if (!parent) return true;
  const above = parent.effective.archive;
  return archive !== above && comparable(archive) !== comparable(above);
}

function namesOf(names: Name[] = []): string[] {
  return names.map(({ name }) => name);
}

function facetsOf({ description, lineage }: Indexed): [Facet, key: string, value: string][] {
  const { level, subjects = [], places = [], digitalObjects = [] } = description;
  const values: Record<Facet, string[]> = {
    archive: lineage.archiveId ? [lineage.archiveId] : [],
    level: level ? [level] : [],
    creator: namesOf(lineage.effective.creators),
    subject: subjects,
    place: places,
    language: lineage.effective.language?.codes ?? [],
    digital: digitalObjects.some(isOnline) ? ['yes'] : [],
  };
  const facets = new Map<string, [Facet, string, string]>();
  for (const name of FACETS) {
    for (const value of values[name]) {
      const key = keyOf(value);
      if (key) facets.set(name + key, [name, key, value]);
    }
  }
  return [...facets.values()];
}

const NOTE_KEYS = TEXT_ELEMENTS.filter(
  ({ kind, key }) => kind === 'prose' && key !== 'scopeAndContent',
).map(({ key }) => key);

/** The short passages come first, since a very long description is indexed only in part. */
function passagesOf({ description, lineage }: Indexed): Passage[] {
  const { subjects = [], places = [], genres = [], dates = [], containers = [] } = description;
  const { otherTitles = [], otherIdentifiers = [], digitalObjects = [] } = description;
  const names = namesOf(description.names);
  const creators = namesOf(description.creators);

  return [
    { sign: SIGNS.title, texts: [description.title, ...otherTitles] },
    {
      sign: SIGNS.text,
      weight: WEIGHTS.code,
      texts: [description.referenceCode, ...otherIdentifiers.map(({ value }) => value)],
    },
    { sign: SIGNS.creator, texts: namesOf(lineage.effective.creators) },
    { sign: SIGNS.subject, texts: subjects },
    { sign: SIGNS.genre, texts: genres },
    { sign: SIGNS.person, texts: [...names, ...creators] },
    { sign: SIGNS.place, texts: places },
    {
      sign: SIGNS.text,
      weight: WEIGHTS.accessPoint,
      texts: [...creators, ...names, ...subjects, ...places, ...genres],
    },
    { sign: SIGNS.text, weight: WEIGHTS.scope, texts: [description.scopeAndContent] },
    {
      sign: SIGNS.text,
      weight: WEIGHTS.note,
      texts: [
        ...dates.map(({ text }) => text),
        ...containers.map(({ label = '', value }) => `${label} ${value}`),
        ...digitalObjects.map(({ title }) => title),
        description.archive,
        description.language?.note,
        ...NOTE_KEYS.map((key) => description[key]),
      ],
    },
  ];
}
