create table users (
  id integer generated always as identity primary key,
  -- In lower case.
  email text not null unique,
  -- What other people see in place of the address. It may be empty.
  name text not null default '',
  -- The language of mail to it.
  locale text not null default 'en',
  -- Null until its owner has followed a link and chosen one.
  password_hash text,
  role text not null check (role in ('administrator', 'archivist', 'describer', 'researcher')),
  -- The only archives that it may work in. Null for no limit.
  archive_ids text[] check (archive_ids is null or role in ('archivist', 'describer')),
  -- Only an active account can log in.
  state text not null default 'active'
    check (state in ('active', 'invited', 'unconfirmed', 'unapproved', 'disabled')),
  created_at timestamptz not null default now()
);

create index users_by_state on users (state) where state <> 'active';

-- Secrets are stored as SHA-256, so that a copy of the database opens no door.
create table sessions (
  token_hash text primary key,
  user_id integer not null references users on delete cascade,
  expires_at timestamptz not null
);

create index sessions_by_user on sessions (user_id);

-- Each lets the owner of an account choose its password, once.
create table password_links (
  token_hash text primary key,
  user_id integer not null references users on delete cascade,
  expires_at timestamptz not null
);

create index password_links_by_user on password_links (user_id);

create table setup_tokens (
  token_hash text primary key
);

-- Tries at something that is rate-limited, kept only while they count.
create table attempts (
  key text not null,
  expires_at timestamptz not null
);

create index attempts_by_key on attempts (key);
create index attempts_by_expiry on attempts (expires_at);

-- Who changed what. The address of a member of staff is copied into a line, and outlives the
-- account. A researcher is only referred to, so that nothing of theirs stays once they have gone.
create table audit_lines (
  id bigint generated always as identity primary key,
  time timestamptz not null,
  origin text not null check (origin in ('web', 'command')),
  actor_id integer references users on delete set null,
  actor text,
  -- A key of the wording, and the values that go in it.
  action text not null,
  details jsonb not null,
  subject text,
  subject_path text,
  subject_user_id integer references users on delete set null
);

create index audit_lines_by_time on audit_lines (time);
create index audit_lines_by_actor on audit_lines (actor_id);
create index audit_lines_by_subject_user on audit_lines (subject_user_id)
  where subject_user_id is not null;
