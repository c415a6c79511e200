-- A change in the editor that outlasted its request, for the page that waits for it.
create table long_changes (
  secret_hash text primary key,
  -- Renewed for as long as its process works on it.
  alive_at timestamptz not null default now(),
  -- Null until it ends.
  outcome jsonb
);
