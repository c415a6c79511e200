-- The catalogue's writer adds a row for each archive that a description names.
create table archives (
  -- Made from the first name that it had, and kept when it is renamed.
  id text collate "C" primary key,
  name text not null,
  -- The rest of its ISDIAH description. Null until the administrator saves one.
  profile jsonb,
  is_hidden boolean not null default false
);
