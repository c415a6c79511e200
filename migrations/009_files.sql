-- Every file in the store, with what it must still be.
create table stored_files (
  name text collate "C" primary key,
  sha256 text not null,
  bytes bigint not null,
  stored_at timestamptz not null default now()
);
