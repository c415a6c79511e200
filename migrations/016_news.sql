create table news (
  id integer generated always as identity primary key,
  title text not null,
  -- In Markdown.
  body text not null,
  -- Whole days in UTC, both included. With no last day, it stays.
  first_day date not null,
  last_day date check (last_day >= first_day),
  updated_at timestamptz not null,
  words tsvector not null
);

create index news_in_order on news (first_day, id);
create index news_by_words on news using gin (words);
