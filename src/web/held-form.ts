import { authenticate, findSessionUser } from '../accounts/sessions.js';
import { startSession } from './accounts/login.js';
import { csrfToken, isOwnForm } from './csrf.js';
import { reasonFor } from './refused.js';
import { type PageData, render } from './render.js';
import type { Access } from './route.js';
import type { Visit } from './visit.js';

/* A form that cannot be acted on comes back in a page from which it can be sent again. */

export interface HeldForm {
  action: string;
  pairs: [name: string, value: string][];
}

const [EMAIL, PASSWORD] = ['held-email', 'held-password'];
/** A form with one of these is not written back into a page. */
const SECRETS = ['password', 'current', 'apiKey'];

/** What was posted, if a browser sent it from one of our pages and there is something to lose. */
export function heldFormOf({ site, request, cookies, form }: Visit): HeldForm | undefined {
  // Browsers name the origin only over HTTPS, but send no cookie of ours with another site's form.
  const origin = request.get('sec-fetch-site');
  const isOurs = origin ? origin === 'same-origin' : cookies.get('csrf') !== undefined;
  const isPage = request.get('accept')?.includes('text/html');
  if (!isOurs || !isPage || !request.is('urlencoded')) return undefined;

  const pairs = [...form].filter(([name]) => !['csrf', EMAIL, PASSWORD].includes(name));
  if (pairs.length === 0 || SECRETS.some((name) => form.has(name))) return undefined;
  const action = site.basePath + request.url;
  // It must not be read as the address of another site.
  return /^\/(?![/\\])/.test(action) ? { action, pairs } : undefined;
}

export function showHeldForm(
  visit: Visit,
  held: HeldForm,
  page: PageData,
  status: number,
): Promise<void> {
  // Prose is told from ids and digests by its spaces.
  const texts = held.pairs.map(([, value]) => value).filter((value) => /\s/.test(value));
  // A link to the other language would lose it.
  return render(visit, 'held-form', { ...page, ...held, texts, translations: [] }, status);
}

/**
 * Answers a form whose session or token has expired, and tells whether it did. When that answer
 * comes back with a good password, the visitor is logged in and the form goes on to its route.
 */
export async function holdExpiredForm(visit: Visit, access: Access): Promise<boolean> {
  const { request, cookies, form, t } = visit;
  const held = heldFormOf(visit);
  if (!held) return false;
  const needsLogin = !visit.user && access !== 'public';
  const isCurrent = isOwnForm(request, cookies, form.get('csrf') ?? '');
  if (isCurrent && !needsLogin) return false;

  let problem = t(needsLogin ? 'held.loggedOut' : 'held.stale');
  if (isCurrent && form.has(PASSWORD)) {
    try {
      await logIn(visit);
      return false;
    } catch (error) {
      problem = reasonFor(visit, error);
    }
  }
  const email = form.get(EMAIL) ?? '';
  await showHeldForm(visit, held, { title: t('held.title'), problem, needsLogin, email }, 403);
  return true;
}

async function logIn(visit: Visit): Promise<void> {
  const { site, request, cookies, form } = visit;
  const user = await authenticate(site, {
    email: form.get(EMAIL) ?? '',
    password: form.get(PASSWORD) ?? '',
    address: request.ip ?? '',
  });
  await startSession(visit, user);
  visit.user = await findSessionUser(site, cookies.get('session') ?? '');
  form.delete(PASSWORD);
  // Its token was good, and has just changed with the session.
  form.set('csrf', csrfToken(cookies));
}
