-- What an old identifier, path or link now is: a description, one of its files, or any address.
create table aliases (
  -- `old`, in the one form that all its spellings share.
  key text collate "C" primary key,
  old text not null,
  unit_id text collate "C",
  url text,
  check (unit_id is not null or url is not null)
);

-- AtoM's EAD gives the address of its page, which ends in the slug. chr(63) is a question mark.
create function slug_of_page(page text) returns text immutable
  return lower(substring(split_part(page, ';', 1) from '^[^' || chr(63) || ']*[^/]/([^/' || chr(63) || ']+)$'));

create index former_pages_by_slug on former_identifiers (slug_of_page(value)) where kind = 'page';

-- ArchivesSpace gives an ARK with the address of its resolver before it.
create function ark_of(address text) returns text immutable return substring(address from 'ark:/.*');

create index former_arks on former_identifiers (ark_of(value)) where kind = 'ark';

create table rule_hits (
  rule text primary key,
  hits bigint not null,
  last_at timestamptz not null
);

-- The commonest and the latest links that led nowhere, cut back after each write.
create table unresolved_links (
  link text collate "C" primary key,
  -- What an alias for it would have as `old`.
  old text not null,
  hits bigint not null,
  last_at timestamptz not null
);
