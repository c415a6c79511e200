import { readEnvironment } from '../../src/platform/environment.js';
import { forgetPortal } from '../../src/web/portal/current.js';
import { type Legajo, startLegajo } from './legajo.js';

/** In an order that their references allow. */
const NUMBERED = ['audit_lines', 'news', 'forum_posts', 'forum_threads', 'forum_boards', 'users'];

const FORGET_PEOPLE = `
  delete from attempts; delete from setup_tokens; delete from forum_reports; delete from settings;
  ${NUMBERED.map((table) => `delete from ${table}; alter table ${table} alter id restart;`).join('')}
  insert into forum_boards (name, position) values ('General', 1)`;

/**
 * One Legajo for the file, which is much quicker than one for each test. Gives a `start` that
 * forgets its accounts, news, forum and settings. Its catalogue stays, and so does whatever a server
 * reads only as it starts, such as its base URL.
 */
export function legajoWithoutPeople() {
  let legajo: Legajo, settings;
  beforeAll(async () => {
    legajo = await startLegajo();
    settings = await legajo.db('settings').select('name', legajo.db.raw('value::text'));
  });
  afterAll(() => legajo.close());

  return async (variables: Record<string, string> = {}) => {
    await legajo.db.raw(FORGET_PEOPLE);
    await legajo.db('settings').insert(settings);
    Object.assign(legajo.services.env, readEnvironment({ ...legajo.settings, ...variables }));
    legajo.clock.offsetMs = 0;
    forgetPortal(legajo.services);
    return legajo;
  };
}
