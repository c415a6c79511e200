import { readdirSync } from 'node:fs';
import { inEnglish } from '../../../src/platform/wording.js';
import { ROUTES } from '../../../src/web/routes.js';
import { ANYONE } from './who.js';
import { startWorld } from './world.js';

/*
 * Each file of rules/ says by hand who may use the routes of a feature. A rule is a list from
 * who.ts, or `{ allow, given, hides }`. `given(world)` makes what the route acts on and returns
 * `{ params, query, form }`. With `hides`, a 404 counts as a refusal.
 */
const features = [];
for (const file of readdirSync('test/web/roles/rules')) {
  const { rules } = await import(`./rules/${file}`);
  features.push([file.replace('.ts', ''), Object.entries(rules)]);
}

const STALE_FORM = inEnglish({ key: 'errors.staleForm' });
const NO_SUCH_ID = '999999';

/**
 * Every role is tried at every route. These others are variants of a role, tried where the rule or
 * the route sets them apart from it.
 */
const VARIANTS = {
  insider: ({ differs }) => differs('insider', 'archivist') || differs('insider', 'outsider'),
  neighbour: ({ differs }) => differs('neighbour', 'researcher'),
  moderator: ({ route }) => route.includes('/forum'),
  manager: ({ route }) => route.includes('/forum'),
  // A session is looked up in one place, whatever the route.
  disabled: ({ route }) => route.includes('/account'),
};

let world;
beforeAll(async () => {
  world = await startWorld();
});
afterAll(() => world.legajo.close());

test('every route has one rule, and every rule a route', () => {
  const ruled = features.flatMap(([, rules]) => rules.map(([route]) => route));
  const routes = ROUTES.map(({ method, path }) => `${method.toUpperCase()} ${path}`);
  expect(ruled.sort()).toEqual(routes.sort());
});

test.each(features)(
  'in %s, everyone can do what their role allows and no more',
  async (_, rules) => {
    const faults = [];
    for (const [route, rule] of rules) {
      faults.push(...(await faultsOf(route, Array.isArray(rule) ? { allow: rule } : rule)));
    }
    expect(faults).toEqual([]);
  },
);

async function faultsOf(route, { allow, given, hides }) {
  const [method, pattern] = route.split(' ');
  const { params = {}, query, form } = (await given?.(world)) ?? {};
  const path = pattern.replace(/[:*](\w+)/g, (_, name) => params[name] ?? NO_SUCH_ID);
  const address = query ? `${path}?${new URLSearchParams(query)}` : path;
  const differs = (one, other) => allow.includes(one) !== allow.includes(other);
  const actors = ANYONE.filter((actor) => VARIANTS[actor]?.({ route, differs }) ?? true);
  const send = async (actor) => ({ actor, ...(await world.send(actor, method, address, form)) });
  await world.logEveryoneIn();

  // The refused go first, while what the route acts on is still there.
  const refused = await Promise.all(actors.filter((actor) => !allow.includes(actor)).map(send));
  const admitted = [];
  for (const actor of actors.filter((one) => allow.includes(one))) admitted.push(await send(actor));

  const isRefusal = (reply) => isTurnedAway(reply) || (hides && reply.status === 404);
  const isFound = !given || admitted.some(({ status }) => status !== 404);
  return [
    ...refused.filter((reply) => !isRefusal(reply)).map(fault('should be refused')),
    ...admitted.filter(isShutOut).map(fault('should be let in')),
    ...(isFound ? [] : [`${route}: nobody found what the rule gave it`]),
  ];

  function fault(expected) {
    return ({ actor, status }) => `${route}: ${actor} ${expected}, and got ${status}`;
  }
}

function isTurnedAway({ actor, status, location, text }) {
  if (status === 403) return !text.includes(STALE_FORM);
  return ['stranger', 'disabled'].includes(actor) && location.startsWith('/login');
}

function isShutOut(reply) {
  return reply.status === 403 || reply.status >= 500 || isTurnedAway(reply);
}
