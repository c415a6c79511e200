-- One row for each write that made units public. See catalog/search/arrivals.ts.
create table arrivals (
  -- That of its search entries.
  added_at timestamptz not null,
  -- Null until someone has seen that it committed.
  number integer
);

create index arrivals_by_number on arrivals (number) include (added_at);
create index search_entries_by_time on search_entries (added_at);
