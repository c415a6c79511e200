-- Each state of a unit that was changed in the editor. The rows outlive their unit.
create table revisions (
  id bigint generated always as identity primary key,
  unit_id text collate "C" not null,
  kind text not null check (
    kind in ('imported', 'created', 'edited', 'moved', 'status', 'deleted', 'restored')
  ),
  -- As they were then called. Null for an import.
  author text,
  -- Null for an import that was only noticed at the next edit.
  saved_at timestamptz,
  -- What its author had to say to the next person.
  comment text,
  parent_id text collate "C",
  position text collate "C" not null,
  status text not null,
  description jsonb not null,
  internal jsonb
);

create index revisions_by_unit on revisions (unit_id, id);
create index revisions_by_people on revisions (id) where author is not null;

-- A deleted subtree that can still be restored.
create table deletions (
  id integer generated always as identity primary key,
  unit_id text collate "C" not null,
  heading jsonb not null,
  -- The nearest first.
  ancestor_ids text[] collate "C" not null,
  archive_id text collate "C",
  size integer not null default 0,
  author text,
  deleted_at timestamptz not null default now()
);

create table deleted_units (
  id text collate "C" primary key,
  deletion_id integer not null references deletions on delete cascade,
  depth integer not null,
  parent_id text collate "C",
  position text collate "C" not null,
  status text not null,
  description jsonb not null,
  internal jsonb,
  archive_id text collate "C"
);

create index deleted_units_by_deletion on deleted_units (deletion_id, depth);

-- The words of a text without case or accents, each after a sign. It needs no locale or extension.
create function signed_words(sign text, source text) returns text[]
language sql immutable parallel safe
return array(
  select sign || word[1]
  from regexp_matches(
    translate(
      lower(
        regexp_replace(normalize(left(source, 20000), nfkd), '[\u0300-\u036f]', '', 'g') collate "C"
      ),
      'ÆŒØŁĐÞАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ',
      'æœøłđþабвгдежзиклмнопрстуфхцчшщъыьэюяαβγδεζηθικλμνξοπρστυφχψω'
    ),
    '[^\u0001-\u002f\u003a-\u0060\u007b-\u00bf\u2000-\u206f]{1,40}',
    'g'
  ) as word
);

-- What staff look for in a unit that the public search does not hold.
create function unpublished_words(description jsonb) returns tsvector
language sql immutable parallel safe cost 10000
return array_to_tsvector(
  signed_words('t', description ->> 'title')
  || signed_words('t', description ->> 'referenceCode')
  || signed_words('s', description ->> 'subjects')
  || signed_words('p', description ->> 'places')
  || signed_words('g', description ->> 'genres')
  || signed_words('n', jsonb_path_query_array(description, '$.names[*].name')::text)
  || signed_words('n', jsonb_path_query_array(description, '$.creators[*].name')::text)
);

-- These hold no harvested unit, and few public ones, so that imports and harvests do not pay.
create index units_unpublished_by_words on units using gin (unpublished_words(description))
  where not is_public and source_id is null;
create index units_unpublished on units (status, id) include (parent_id, archive_id)
  where not is_public and source_id is null;
create index units_local_at_top on units (left(coalesce(description ->> 'title', ''), 100), id)
  where parent_id is null and source_id is null;
