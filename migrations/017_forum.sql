create table forum_boards (
  id integer generated always as identity primary key,
  name text not null,
  description text not null default '',
  position integer not null
);

-- So that the forum can be used at once. The word is both Spanish and English.
insert into forum_boards (name, position) values ('General', 1);

create table forum_threads (
  id integer generated always as identity primary key,
  board_id integer not null references forum_boards,
  title text not null,
  -- The description that it is about, which may since have been withdrawn or deleted.
  unit_id text collate "C",
  is_locked boolean not null default false,
  is_pinned boolean not null default false,

  -- Derived from its posts. It is hidden when its opening post is, and hidden posts do not count.
  is_hidden boolean not null default false,
  post_count integer not null default 0,
  last_post_at timestamptz not null
);

create index forum_threads_in_order on forum_threads (board_id, is_pinned, last_post_at, id);
create index forum_threads_by_time on forum_threads (last_post_at, id);
create index forum_threads_by_unit on forum_threads (unit_id) where unit_id is not null;

create table forum_posts (
  id integer generated always as identity primary key,
  thread_id integer not null references forum_threads,
  -- Null once the account has been deleted. No name is ever copied here.
  author_id integer references users on delete set null,
  is_opening boolean not null,
  -- In Markdown.
  body text not null,
  posted_at timestamptz not null,
  edited_at timestamptz,
  is_hidden boolean not null default false,
  -- Those of an opening post include its thread's title.
  words tsvector not null
);

create index forum_posts_by_thread on forum_posts (thread_id, id);
create unique index forum_openings on forum_posts (thread_id) where is_opening;
create index forum_posts_by_author on forum_posts (author_id);
create index forum_posts_by_words on forum_posts using gin (words);

-- A report is deleted once it has been handled. The audit log says how.
create table forum_reports (
  post_id integer not null references forum_posts,
  reporter_id integer not null references users on delete cascade,
  reason text not null,
  reported_at timestamptz not null,
  primary key (post_id, reporter_id)
);

create index forum_reports_by_reporter on forum_reports (reporter_id);

-- Only those who have, or once had, a role in the forum or a suspension from it.
create table forum_members (
  user_id integer primary key references users on delete cascade,
  role text not null default 'member' check (role in ('member', 'moderator', 'manager')),
  -- Infinity until it is lifted.
  suspended_until timestamptz,
  suspension_reason text
);

create index audit_lines_of_forum on audit_lines (id) where action like 'forum.audit.%';
