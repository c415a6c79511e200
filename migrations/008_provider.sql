-- The service providers that may harvest us. One that is removed keeps only its name, for reports.
create table harvesters (
  id integer generated always as identity primary key,
  name text not null,
  contact text not null default '',
  telephone text not null default '',
  email text not null default '',
  state text not null check (state in ('active', 'suspended', 'removed')),
  key_hash text unique
);

create unique index harvesters_by_name on harvesters (lower(name)) where state <> 'removed';

-- A single address is a range of one.
create table harvester_ranges (
  harvester_id integer not null references harvesters,
  place integer not null,
  text text not null,
  first inet not null,
  last inet not null,
  primary key (harvester_id, place)
);

-- Every request to the endpoint, for as long as the retention period says.
create table oai_requests (
  id bigint generated always as identity primary key,
  time timestamptz not null,
  harvester_id integer,
  address inet,
  agent text not null,
  query text not null,
  verb text,
  prefix text,
  -- 'answered', an error code of the protocol, or why there was no reply.
  outcome text not null,
  -- The records or headers that went out, and how many of them were tombstones.
  items integer not null,
  tombstones integer not null
);

create index oai_requests_by_time on oai_requests (time, id);

-- What is kept for good of older requests: totals by day in UTC, with no address.
create table oai_totals (
  day date not null,
  harvester_id integer,
  verb text,
  prefix text,
  outcome text not null,
  requests bigint not null,
  items bigint not null,
  tombstones bigint not null
);

create index oai_totals_by_day on oai_totals (day);
