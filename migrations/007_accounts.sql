create table users (
  id integer generated always as identity primary key,
  -- In lower case.
  email text not null unique,
  password_hash text not null,
  role text not null check (role in ('administrator', 'archivist', 'describer', 'researcher')),
  created_at timestamptz not null default now()
);

-- Secrets are stored as SHA-256, so that a copy of the database opens no door.
create table sessions (
  token_hash text primary key,
  user_id integer not null references users on delete cascade,
  expires_at timestamptz not null
);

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
