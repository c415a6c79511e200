-- Every live description, local or harvested. Only the catalogue's writer changes it.
create table units (
  id text collate "C" primary key,
  parent_id text collate "C" references units,
  -- A fractional index: there is always room between two siblings.
  position text collate "C" not null,
  status text not null check (status in ('draft', 'review', 'published', 'withdrawn')),
  source_id integer references sources,
  description jsonb not null,
  -- What is not for the public, kept apart so that no public query can select it by accident.
  internal jsonb,
  created_at timestamptz not null default now(),

  -- Derived from the unit and its ancestors.
  root_id text collate "C" not null,
  depth integer not null,
  archive_id text collate "C" references archives,
  is_public boolean not null,
  is_served boolean not null,

  -- Digests of what was given, of all that the derived data depend on, and of what children take.
  own_digest text not null,
  derived_digest text not null,
  lineage_digest text not null
) with (toast_tuple_target = 4000);

create index units_by_parent on units (parent_id, position, id);
create index units_at_top on units (archive_id, id) where parent_id is null;
create index units_by_source on units (source_id) where source_id is not null;

-- Units that were public once and are not now.
create table withdrawals (
  unit_id text collate "C" primary key,
  withdrawn_at timestamptz not null default now()
);

-- One row for each record ever served, by format. A tombstone keeps its row and its sets.
create table records (
  prefix text collate "C" not null,
  unit_id text collate "C" not null,
  datestamp timestamptz not null,
  digest text,
  is_deleted boolean not null generated always as (digest is null) stored,
  parent_id text collate "C",
  archive_set text collate "C" not null,
  fonds_set text collate "C" not null,
  level_set text collate "C",
  -- For oai_dc, the elements that do not depend on the server's address.
  xml text,
  primary key (unit_id, prefix)
) with (toast_tuple_target = 4000);

create index records_in_order on records (prefix, is_deleted, datestamp, unit_id);
create index records_by_archive on records (prefix, archive_set, is_deleted, datestamp, unit_id);
create index records_by_fonds on records (prefix, fonds_set, is_deleted, datestamp, unit_id);
create index records_by_level on records (prefix, level_set, is_deleted, datestamp, unit_id)
  where level_set is not null;

-- The OAI identifiers that are served in place of our own. No row is ever changed or deleted.
create table kept_identifiers (
  unit_id text collate "C" primary key,
  identifier text collate "C" not null unique
);

-- Each unit of a finding aid as it was last read, to know it again in the next version.
-- The row outlives its unit, which gets its id back if it returns.
create table outlines (
  unit_id text collate "C" primary key,
  root_id text collate "C" not null,
  parent_id text collate "C",
  position text collate "C" not null,
  is_present boolean not null,
  xml_id text collate "C",
  code text collate "C",
  title text collate "C",
  dates text collate "C",
  rest text collate "C",
  content text collate "C" not null,
  subtree text collate "C" not null
);

create index outlines_by_root on outlines (root_id);

-- The imported finding aids, with what tells one from another.
create table finding_aids (
  root_id text collate "C" primary key,
  eadid text,
  code text,
  title text,
  archive text,
  creators text,
  rest text,
  subtree text not null,
  path text,
  file_digest text not null
);

create index finding_aids_by_eadid on finding_aids (eadid);
create index finding_aids_by_code on finding_aids (code);
create index finding_aids_by_title on finding_aids (title);
create index finding_aids_by_subtree on finding_aids (subtree);
