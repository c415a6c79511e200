-- A file sent through the browser, on its way from a dry run to the catalogue.
create table imports (
  id integer generated always as identity primary key,
  user_id integer not null references users on delete cascade,
  name text not null,
  bytes bigint not null,
  -- Its name in the folder "imports", for as long as it may still be imported.
  stored_as text,
  choices jsonb not null,
  -- What its sender may touch.
  scope jsonb not null,
  state text not null check (
    state in ('checking', 'ready', 'refused', 'importing', 'done', 'failed', 'cancelled', 'expired')
  ),
  -- Counts its dry runs, so that a confirmation names the one that was read.
  round integer not null default 1,
  -- Set when a confirmed import was undone because it differed from its dry run.
  was_overtaken boolean not null default false,
  progress jsonb,
  -- As json, which unlike jsonb takes any character that a message may quote.
  outcome json,
  sample json,
  created_at timestamptz not null,
  changed_at timestamptz not null
);

create index imports_by_user on imports (user_id, id);
