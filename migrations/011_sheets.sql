-- The imported spreadsheets. Their rows are in `outlines`, with the sheet's id for a root, and in
-- `subtree` the `digest` of the last version that had them.
create table sheets (
  id text collate "C" primary key,
  -- Its path, or its name if it was uploaded.
  origin text not null,
  -- Of what its rows say, however they were saved.
  digest text not null,
  file_digest text not null,
  -- The unit or the archive that its first row belongs to.
  holder text,
  -- A sample of the codes and titles at its top, by which a renamed version finds it.
  marks text[] not null,
  imported_at timestamptz not null default now()
);

-- What other systems called a unit. The rows outlive it, as links to it do.
create table former_identifiers (
  kind text collate "C" not null check (kind in ('slug', 'legacyId', 'page', 'uri', 'ark', 'refId')),
  value text collate "C" not null,
  unit_id text collate "C" not null,
  primary key (kind, value, unit_id)
);

create index former_identifiers_by_unit on former_identifiers (unit_id);

-- A sheet may name a parent by its code, and the search index has no drafts.
create index units_local_by_code on units (left(description ->> 'referenceCode', 100))
  where source_id is null and description ->> 'referenceCode' is not null;
