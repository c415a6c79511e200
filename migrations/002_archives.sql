-- The catalogue's writer adds a row for each archive that a description names.
create table archives (
  -- Made from the first name that it had, and kept when it is renamed.
  id text collate "C" primary key,
  name text not null,
  -- The rest of its ISDIAH description. Null until the administrator saves one.
  profile jsonb,
  is_hidden boolean not null default false
);

-- The names given to an archive since its first, each as the id that it would have made.
create table archive_names (
  name_id text collate "C" primary key,
  archive_id text collate "C" not null references archives
);
