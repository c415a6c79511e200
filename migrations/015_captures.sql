-- What is collected over time: a website, or what is kept of a source's harvests.
create table capture_sites (
  id integer generated always as identity primary key,
  kind text not null check (kind in ('web', 'source')),
  name text not null,
  archive_id text collate "C" references archives on delete set null,
  -- Seeds, scope, limits and delay.
  plan jsonb not null,
  schedule text not null default 'manual'
    check (schedule in ('manual', 'daily', 'weekly', 'monthly', 'quarterly', 'yearly')),
  -- Its description, once it has been published.
  unit_id text collate "C",
  -- What was kept outlives its source.
  source_id integer unique references sources on delete set null,
  keeps_responses boolean not null default false,
  keeps_objects boolean not null default false
);

-- One run: a crawl, an imported file, or a harvest's responses or linked objects.
create table capture_versions (
  id integer generated always as identity primary key,
  site_id integer not null references capture_sites on delete cascade,
  kind text not null check (kind in ('crawl', 'import', 'responses', 'objects')),
  plan jsonb not null,
  status text not null default 'queued' check (
    status in ('queued', 'running', 'interrupted', 'complete', 'partial', 'failed', 'cancelled')
  ),
  stop_reason text,
  problem jsonb,
  -- When it began; for an import, when its first document was captured.
  dated_at timestamptz not null,
  seconds double precision not null default 0,
  documents integer not null default 0,
  bytes bigint not null default 0,
  -- The page at which replay starts. A version of nothing but redirects has none.
  home_url text,
  -- Of an import: the file's name and SHA-256, and its records by type.
  origin jsonb,
  run_id integer references runs on delete set null,
  access text not null default 'private' check (access in ('private', 'published', 'withdrawn')),
  unit_id text collate "C"
);

create index capture_versions_by_site on capture_versions (site_id, dated_at, id);
create index capture_versions_by_run on capture_versions (run_id) where run_id is not null;
create index capture_versions_running on capture_versions (id) where status = 'running';
create index capture_versions_published on capture_versions (id) where access = 'published';
create unique index capture_versions_one_crawl on capture_versions (site_id)
  where kind in ('crawl', 'objects') and status in ('queued', 'running', 'interrupted');

create table warc_files (
  id integer generated always as identity primary key,
  version_id integer not null references capture_versions,
  -- Its name in the file store, where it moves when it is closed.
  name text collate "C" not null unique,
  -- So much of it is on disk and indexed.
  bytes bigint not null default 0,
  records integer not null default 0,
  is_closed boolean not null default false
);

create index warc_files_by_version on warc_files (version_id);
create index warc_files_open on warc_files (version_id) where not is_closed;

-- The index of the WARC files: a row for each response, resource or revisit. Its ids come from the
-- rows that the same transaction updates, so it is spared the cost of foreign keys.
create table captures (
  site_id integer not null,
  version_id integer not null,
  file_id integer not null,
  start bigint not null,
  length bigint not null,
  record_id text not null,
  url text collate "C" not null,
  -- The same for addresses that differ only in their scheme, in "www." or in a session.
  url_key text collate "C" not null,
  captured_at timestamptz not null,
  status integer not null,
  media_type text not null,
  bytes bigint not null,
  digest text collate "C" not null,
  -- Where it sends its reader, by a redirect or a refresh.
  location text,
  location_key text collate "C",
  is_revisit boolean not null,
  -- Of a revisit whose original has not been found yet: that original's key.
  awaits text collate "C"
);

create index captures_by_url on captures (url_key, captured_at);
create index captures_by_version on captures (version_id, url);
create index captures_by_digest on captures (digest, site_id);
create index captures_awaiting on captures (site_id) where awaits is not null;

-- The text of pages, once for all the captures in which it is the same.
create table capture_texts (
  digest text collate "C" not null,
  site_id integer not null,
  title text not null,
  opening text not null,
  words tsvector not null,
  primary key (digest, site_id)
) with (toast_tuple_target = 8160);

create index capture_texts_by_word on capture_texts using gin (words);

-- The addresses that a crawl has come across. Those that it left out stay, with the reason.
create table capture_queue (
  version_id integer not null,
  url text collate "C" not null,
  turn bigint generated always as identity,
  depth integer not null,
  role text not null check (role in ('seed', 'page', 'requisite')),
  -- The redirects and requisites that lie between it and the last link.
  hops integer not null,
  state text not null check (state in ('waiting', 'done', 'skipped', 'failed')),
  reason jsonb,
  primary key (version_id, url)
);

create index capture_queue_waiting on capture_queue (version_id, (role = 'page'), turn)
  where state = 'waiting';
