import { importAliases } from '../../src/links/aliases/import.js';
import { watchRules } from '../../src/links/rules/store.js';
import { homeOf } from '../../src/web/links/home.js';
import { ROUTES } from '../../src/web/routes.js';
import type { Legajo } from '../support/legajo.js';

export const homeFor = ({ services }: Legajo) => homeOf(services.env, ROUTES);

/** Lets the second pass for which a server keeps its rules. */
export function aSecondLater(legajo: Legajo) {
  legajo.clock.offsetMs += 1000;
}

export async function addAliases(legajo: Legajo, targets: Record<string, string>) {
  const rows = Object.entries(targets).map(([old, target]) => ({ old, new: target }));
  const surroundings = {
    home: homeFor(legajo),
    rules: await watchRules(legajo.services).current(),
  };
  expect((await importAliases(legajo.db, rows, surroundings)).notices).toEqual([]);
}

/** The status and the unescaped location, such as "303 /search?q=a b". A form makes it a POST. */
export async function answerTo({ http }: Legajo, path: string, { form = '', headers = {} } = {}) {
  const request = form ? http.post(path).type('form').send(form) : http.get(path);
  const { status, headers: replied } = await request.set(headers);
  const location = decodeURIComponent((replied.location ?? '').replaceAll('+', ' '));
  return `${status} ${location}`.trim();
}
