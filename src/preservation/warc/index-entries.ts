import { SIGNS } from '../../catalog/search/lexemes.js';
import { tsvectorOf } from '../../catalog/search/tsvector.js';
import { type Db, rows, rowsOf, run, type Sql, sql } from '../../platform/sql.js';
import { urlKey } from '../address.js';
import type { Original } from './compose.js';
import type { Entry } from './entry.js';
import type { Owner, WarcFile } from './files.js';

export interface PlacedEntry extends Entry {
  start: number;
  length: number;
}

type TextRow = Record<'digest' | 'title' | 'opening' | 'words', string>;

/** Excerpts come from so much of a page. All of its words are searched, up to `WORD_BYTES`. */
const OPENING_LENGTH = 30_000;
const WORD_BYTES = 500_000;

/** Records that a file is on disk up to `file.bytes`, with the entries of its new records. */
export async function indexEntries(
  db: Db,
  owner: Owner,
  file: Pick<WarcFile, 'id' | 'bytes' | 'records'>,
  entries: PlacedEntry[],
): Promise<void> {
  const captures = entries.map((entry) => rowOf(owner, file.id, entry));
  const texts = entries.flatMap(textRowOf);
  // To escape long texts as JSON would cost more than to store them. None holds a control character.
  const column = (name: keyof TextRow): Sql =>
    sql`string_to_table(${texts.map((row) => row[name]).join('\u001e')}, chr(30))`;
  const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
  await run(
    db,
    sql`with file as (
          update warc_files set bytes = ${file.bytes}, records = ${file.records}
          where id = ${file.id}
        ), documents as (
          insert into captures select * from ${rowsOf(sql`captures`, captures)}
        ), texts as (
          insert into capture_texts
          select digest, ${owner.siteId}, coalesce(title, ''), coalesce(opening, ''), words::tsvector
          from rows from (
            ${column('digest')}, ${column('title')}, ${column('opening')}, ${column('words')}
          ) as page (digest, title, opening, words)
          on conflict do nothing
        )
        update capture_versions
        set documents = documents + ${entries.length}, bytes = bytes + ${bytes}
        where id = ${owner.id}`,
  );
}

function rowOf(owner: Owner, fileId: number, entry: PlacedEntry): object {
  const { start, length, url, status, bytes, digest, location, awaits } = entry;
  return {
    site_id: owner.siteId,
    version_id: owner.id,
    file_id: fileId,
    start,
    length,
    record_id: entry.recordId,
    url,
    url_key: urlKey(url),
    captured_at: entry.capturedAt.toISOString(),
    status,
    media_type: entry.mediaType,
    bytes,
    digest,
    location,
    location_key: location && urlKey(location),
    is_revisit: entry.isRevisit,
    awaits: awaits && urlKey(awaits),
  };
}

function textRowOf({ text, digest, isRevisit }: Entry): TextRow[] {
  if (!text || isRevisit) return [];
  const passages = [
    { sign: SIGNS.text, weight: 'A', texts: [text.title] },
    { sign: SIGNS.text, texts: [text.text] },
  ];
  const opening = text.text.slice(0, OPENING_LENGTH).replace(/\p{Cc}\s*/gu, ' ');
  return [{ digest, title: text.title, opening, words: tsvectorOf([], passages, WORD_BYTES) }];
}

/** The last payload that a site holds for each of these addresses. */
export async function findOriginals(
  db: Db,
  siteId: number,
  urls: string[],
): Promise<Map<string, Original>> {
  const originals = await rows<Original>(
    db,
    sql`select latest.*
        from unnest(${urls}::text[], ${urls.map(urlKey)}::text[]) as wanted (url, key),
        lateral (
          select url, record_id as "recordId", captured_at as "capturedAt", digest
          from captures
          where url_key = wanted.key and url = wanted.url and site_id = ${siteId} and not is_revisit
          order by captured_at desc limit 1
        ) as latest`,
  );
  return new Map(originals.map((original) => [original.url, original]));
}

/**
 * Joins revisits that were read from files to their originals, whichever was imported first. One
 * that stands for a "304 Not Modified" may have no digest to go by.
 */
export async function resolveRevisits(db: Db, siteId: number): Promise<void> {
  await run(
    db,
    sql`with pairs as (
          select revisit.ctid as place, original.*
          from captures as revisit, lateral (
            (select digest, bytes, status, media_type from captures
             where digest = revisit.digest and site_id = ${siteId} and not is_revisit limit 1)
            union all
            (select digest, bytes, status, media_type from captures
             where url_key = revisit.awaits and site_id = ${siteId} and not is_revisit
               and captured_at <= revisit.captured_at and status < 300
               and (revisit.digest = '' or revisit.status = 304)
             order by captured_at desc limit 1)
            limit 1
          ) as original
          where revisit.site_id = ${siteId} and revisit.awaits is not null
        ), resolved as (
          update captures
          set awaits = null, digest = pairs.digest, bytes = pairs.bytes,
              media_type = pairs.media_type,
              status = case captures.status when 304 then pairs.status else captures.status end
          from pairs where captures.ctid = pairs.place
          returning version_id, captures.bytes
        )
        update capture_versions set bytes = capture_versions.bytes + added
        from (select version_id, sum(bytes) as added from resolved group by 1) as sums
        where id = version_id`,
  );
}
