create table archives (
  id text collate "C" primary key,
  name text not null
);
