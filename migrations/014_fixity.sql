-- Each folder that LEGAJO_REPLICAS has named.
create table replicas (
  id integer generated always as identity primary key,
  folder text not null unique,
  -- What the marker file in the folder says. Null until it is first used, and again once adopted.
  token text,
  -- Whether the files stored before it came into use have been put in pending_copies.
  is_listed boolean not null default false,
  -- Why it could not be used when last tried.
  trouble jsonb,
  tried_at timestamptz
);

-- The copies still to be made. Any other copy of a stored file must be there, and intact.
create table pending_copies (
  replica_id integer not null references replicas on delete cascade,
  name text collate "C" not null references stored_files on delete cascade,
  -- When no intact copy to take it from was last found.
  failed_at timestamptz,
  primary key (name, replica_id)
);

create function queue_copies() returns trigger language plpgsql as $$
begin
  insert into pending_copies (replica_id, name)
  select id, new.name from replicas where token is not null
  on conflict do nothing;
  return null;
end
$$;

create trigger queue_copies after insert on stored_files
  for each row execute function queue_copies();

create table fixity_checks (
  id integer generated always as identity primary key,
  cause text not null check (cause in ('schedule', 'request', 'command')),
  repairs boolean not null,
  status text not null check (status in ('queued', 'running', 'finished', 'interrupted')),
  created_at timestamptz not null,
  finished_at timestamptz,
  -- Files are read in the order of their names, so a check goes on from here after a restart.
  last_name text collate "C" not null default '',
  files integer not null default 0,
  -- What was found in the main store and in each replica.
  tallies jsonb not null default '[]',
  mail_failure jsonb
);

create unique index one_queued_check on fixity_checks (status) where status = 'queued';

-- Damaged copies. Repairs are kept for good; the rest, for the latest checks.
create table fixity_findings (
  id bigint generated always as identity,
  check_id integer not null references fixity_checks on delete cascade,
  -- Null for the main store.
  replica text,
  name text not null,
  fault text not null check (fault in ('missing', 'altered', 'unreadable')),
  outcome text not null check (outcome in ('repairable', 'repaired', 'noGoodCopy', 'repairFailed')),
  cause text,
  set_aside text,
  primary key (check_id, id)
);
