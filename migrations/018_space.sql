create table topics (
  id integer generated always as identity primary key,
  user_id integer not null references users on delete cascade,
  name text not null,
  description text not null default '',
  -- Null while it is private. It is not hashed, since its owner is shown the link again.
  share_token text unique,
  -- When it was made, or last given a reference.
  used_at timestamptz not null default now()
);

create index topics_by_user on topics (user_id);

-- Nothing of the description is copied here, so nothing can be shown once it is withdrawn.
create table topic_references (
  id integer generated always as identity primary key,
  topic_id integer not null references topics on delete cascade,
  -- No foreign key: a unit may be deleted, and return with the same id.
  unit_id text collate "C" not null,
  note text not null,
  saved_at timestamptz not null default now(),
  unique (topic_id, unit_id)
);

create table saved_searches (
  id integer generated always as identity primary key,
  user_id integer not null references users on delete cascade,
  -- If empty, it is called by its criteria.
  name text not null,
  criteria jsonb not null,
  -- Numbers of arrivals. The second is null unless it is in its owner's digest.
  seen_up_to integer not null,
  mailed_up_to integer,
  seen_at timestamptz not null
);

create index saved_searches_by_user on saved_searches (user_id);

-- The row stays when its owner unsubscribes, so that the link in any mail keeps working.
create table digests (
  user_id integer primary key references users on delete cascade,
  every_days integer not null default 1 check (every_days in (1, 7)),
  -- When one was last due, whether or not there was anything to send.
  checked_at timestamptz not null,
  token text not null unique,
  -- For the links, where no base URL is set.
  site_url text not null
);
