-- Each record that a source has sent. The row outlives a deletion, so the id lasts if it returns.
create table source_records (
  source_id integer not null references sources on delete cascade,
  identifier text collate "C" not null,
  unit_id text collate "C" not null unique,
  is_live boolean not null,
  -- Whether it is a whole finding aid, whose components are units too.
  has_components boolean not null,
  -- The parent that it names. While that is missing, it is an orphan and stands at the top.
  parent_identifier text collate "C",
  is_orphan boolean not null,
  -- As the source wrote it.
  datestamp text not null,
  harvested_at timestamptz not null,
  -- Its way here, as an array of originDescription, the nearest hop first.
  provenance jsonb,
  -- The run that began the last list it was in.
  list_id integer not null,
  primary key (source_id, identifier)
);

create index source_records_orphans on source_records (source_id, identifier) where is_orphan;

create table runs (
  id integer generated always as identity primary key,
  source_id integer not null references sources on delete cascade,
  status text not null
    check (status in ('queued', 'running', 'complete', 'partial', 'failed', 'interrupted')),
  is_full boolean not null,
  queued_at timestamptz not null default now(),
  finished_at timestamptz,
  created integer not null default 0,
  updated integer not null default 0,
  unchanged integer not null default 0,
  deleted integer not null default 0,
  rejected integer not null default 0
);

create index runs_by_source on runs (source_id, id);

-- Why a run failed, what it set aside and what it warns of, each as a key into the wording.
create table run_notes (
  id bigint generated always as identity primary key,
  run_id integer not null references runs on delete cascade,
  kind text not null check (kind in ('failure', 'rejection', 'warning')),
  message jsonb not null
);

create index run_notes_by_run on run_notes (run_id, id);
