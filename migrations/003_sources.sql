-- The repositories that are harvested.
create table sources (
  id integer generated always as identity primary key,
  url text not null unique,
  name text not null,
  -- Null until the first run has asked which formats there are.
  prefix text,
  -- Empty for the whole repository.
  sets text[] not null default '{}',
  -- They are sent with each request, so they cannot be hashed.
  credentials jsonb,
  -- Named on the command line, and so allowed to be on a private network.
  is_trusted boolean not null default false,
  schedule text not null default 'daily'
    check (schedule in ('hourly', 'daily', 'weekly', 'monthly', 'manual')),
  is_paused boolean not null default false,
  -- The language of the mail about it.
  locale text not null default 'en',

  -- The catalogue's writer reads these three. After changing one, call `refreshSource`.
  is_hidden boolean not null default false,
  is_reexposed boolean not null default false,
  -- The holding archive of the records that name none.
  archive text,

  -- The address that it gives itself, by which other gateways name it in provenance.
  base_url text,
  -- The next harvest asks for changes since then. Only a complete list moves it.
  harvested_until timestamptz,
  -- Where the list in hand has got to. It commits with each page.
  checkpoint jsonb,
  -- When all that it lists was last compared with what is here.
  swept_at timestamptz,
  -- Its format or sets were changed, so many records may rightly be missing from its next list.
  expects_absences boolean not null default false,
  -- The release of Legajo that decoded its records.
  mapped_by text,
  -- When its last harvest began, and how many have failed in a row.
  attempted_at timestamptz not null default now(),
  failures integer not null default 0,
  is_failure_mailed boolean not null default false,
  created_at timestamptz not null default now()
);
