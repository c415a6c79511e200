import { recordDeed, type Subject } from '../../accounts/audit.js';
import type { Values } from '../../platform/wording.js';
import type { Handled } from '../handler.js';
import { mayUse } from '../route.js';
import { userOf, type Visit } from '../visit.js';

const audited = new WeakSet<Visit>();

/** Writes in the audit log what the visitor has just done. `action` is a key of the wording. */
export async function audit(
  visit: Visit,
  action: string,
  subject?: Subject,
  details?: Values,
): Promise<void> {
  audited.add(visit);
  await recordDeed(visit.site, { actor: userOf(visit), action, subject, details });
}

/**
 * A change made through an admin page leaves a line even if its handler wrote none. A change ends
 * in a redirect, unlike a preview or a refusal. What anyone may do is private, also for staff.
 */
export async function auditIfUnsaid(visit: Visit, route: Handled): Promise<void> {
  const { request, response, cookies, site } = visit;
  const isChange = request.method === 'POST' && response.statusCode === 303;
  if (!isChange || mayUse(route.access, 'researcher') || audited.has(visit)) return;
  try {
    await audit(visit, cookies.given('flash') ?? 'audit.sentForm', { name: pathOf(visit, route) });
  } catch (error) {
    // The answer has gone out, so nobody else can be told.
    site.log.error({ err: error, route: route.path }, 'A line of the audit log was not written');
  }
}

/** Only ids are filled in: any other part of a path may be a secret. */
function pathOf({ request }: Visit, { path = '' }: Handled): string {
  return path.replace(/:(id|\w+Id)\b/g, (_, name: string) =>
    encodeURIComponent(String(request.params[name])),
  );
}
