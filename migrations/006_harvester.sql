-- Numbers each pass through a source's list.
create sequence list_ids as integer;

-- Each record that a source has sent. The row outlives a deletion, so the id lasts if it returns.
create table source_records (
  source_id integer not null references sources on delete cascade,
  identifier text collate "C" not null,
  unit_id text collate "C" not null unique,
  -- Whether its unit is in the catalogue.
  is_live boolean not null,
  -- Above 1 for a whole finding aid, whose components are units too.
  unit_count integer not null default 1,
  -- The parent that it names. While that is missing, it is an orphan and stands at the top.
  parent_identifier text collate "C",
  is_orphan boolean not null,
  -- As the source wrote it.
  datestamp text not null,
  page_url text,
  harvested_at timestamptz not null,
  -- Its way here, as an array of originDescription, the nearest hop first.
  provenance jsonb,
  -- Digests of the XML that its unit was decoded from, and of what that gave.
  xml_digest text,
  content_digest text,
  -- Why its latest version was set aside, as a key into the wording.
  problem jsonb,
  -- Why it was left out: it went out from this catalogue, or is here by a shorter way.
  echo text check (echo in ('own', 'duplicate')),
  -- The last list that it was in.
  list_id integer not null,
  -- It is no longer listed, and is held until an archivist decides, or kept since one did.
  absence text check (absence in ('held', 'kept')),
  primary key (source_id, identifier)
) with (fillfactor = 85);

create index source_records_orphans on source_records (source_id, identifier) where is_orphan;
create index source_records_set_aside on source_records (source_id, identifier)
  where problem is not null;
create index source_records_absent on source_records (source_id, identifier)
  where absence is not null;
create index source_records_relayed on source_records ((provenance -> -1 ->> 'identifier'))
  where is_live and jsonb_array_length(provenance) > 1;

-- Each record's XML in UTF-8, in parts, since one finding aid may not fit in memory.
create table originals (
  unit_id text collate "C" not null,
  part integer not null,
  bytes bytea not null,
  primary key (unit_id, part)
);

create table runs (
  id integer generated always as identity primary key,
  source_id integer not null references sources on delete cascade,
  kind text not null check (kind in ('changes', 'sweep', 'full', 'remap')),
  cause text not null check (cause in ('command', 'admin', 'schedule', 'resumption', 'upgrade')),
  status text not null check (
    status in ('queued', 'running', 'complete', 'partial', 'failed', 'interrupted', 'cancelled')
  ),
  queued_at timestamptz not null default now(),
  started_at timestamptz,
  finished_at timestamptz,
  progress jsonb,
  created integer not null default 0,
  updated integer not null default 0,
  unchanged integer not null default 0,
  deleted integer not null default 0,
  rejected integer not null default 0
);

create index runs_by_source on runs (source_id, id);
create unique index runs_queued on runs (source_id, kind) where status = 'queued';
create index runs_running on runs (source_id) where status = 'running';

-- Why a run failed, what it set aside and what it warns of, each as a key into the wording.
create table run_notes (
  id bigint generated always as identity primary key,
  run_id integer not null references runs on delete cascade,
  kind text not null check (kind in ('failure', 'rejection', 'warning')),
  message jsonb not null,
  -- The record that it is about, by the id of its unit.
  unit_id text collate "C"
);

create index run_notes_by_run on run_notes (run_id, kind, id);
