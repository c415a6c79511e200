-- One row for each public unit, and for no other.
create table search_entries (
  unit_id text collate "C" primary key,
  archive_id text collate "C",
  level text,
  depth integer not null,
  code text collate "C",
  year_from smallint,
  year_to smallint,
  words tsvector not null
) with (toast_tuple_target = 4000);

create index search_entries_by_words on search_entries using gin (words);
