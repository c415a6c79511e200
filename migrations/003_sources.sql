-- The repositories that are harvested.
create table sources (
  id integer generated always as identity primary key,
  url text not null unique,
  name text not null,
  prefix text not null,
  -- The catalogue's writer reads these three. After changing one, call `refreshSource`.
  is_hidden boolean not null default false,
  is_reexposed boolean not null default false,
  -- The holding archive of the records that name none.
  archive text,
  -- Empty for the whole repository.
  sets text[] not null default '{}',
  -- The next harvest asks for changes since then. Only a complete list moves it.
  harvested_until timestamptz,
  -- Where the list in hand has got to. It commits with each page.
  checkpoint jsonb,
  created_at timestamptz not null default now()
);
