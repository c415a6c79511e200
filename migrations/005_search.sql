-- One row for each public unit, and for no other.
create table search_entries (
  unit_id text collate "C" primary key,
  root_id text collate "C" not null,
  archive_id text collate "C",
  -- Whether it is the highest unit that its archive holds in this tree.
  is_holding boolean not null,
  depth integer not null,
  year_from smallint,
  year_to smallint,
  -- In words.
  title_length integer not null,
  title_order text collate "C",
  code_order text collate "C",
  -- When it became public.
  added_at timestamptz not null default now(),
  -- Each is a facet's name, a value as it is compared and the value as written, between tabs.
  facets text[] collate "C" not null,
  -- Its words, and a tag for each filter that it passes, so that one index scan answers both.
  words tsvector not null
) with (toast_tuple_target = 4000);

-- The limit, in kB, is a backstop: the program empties the pending list long before.
create index search_entries_by_words on search_entries using gin (words)
  with (gin_pending_list_limit = 131072);
create index search_entries_holdings on search_entries (archive_id, title_order, unit_id)
  where is_holding;
create index search_entries_recent on search_entries (added_at desc, unit_id) where depth = 0;
create index search_entries_by_time on search_entries (added_at);

-- One row for each write that made units public. See catalog/search/arrivals.ts.
create table arrivals (
  -- That of its search entries.
  added_at timestamptz not null,
  -- Null until someone has seen that it committed.
  number integer
);

create index arrivals_by_number on arrivals (number) include (added_at);

-- How often each description's page has been read. Nothing is kept of the readers.
create table consultations (
  unit_id text collate "C" primary key,
  count bigint not null
);

create index consultations_by_count on consultations (count desc, unit_id);
