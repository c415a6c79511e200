-- What the administrator or the program itself decides, one JSON value to a name.
create table settings (
  name text primary key,
  value jsonb not null
);

-- Tells this installation from every other.
insert into settings values ('installation', to_jsonb(left(gen_random_uuid()::text, 8)));
