import { findUser } from '../../accounts/users.js';
import {
  findMember,
  listMembers,
  maySuspend,
  type Member,
  reinstate,
  rolesToGive,
  setRole,
  suspend,
  SUSPENSION_DAYS,
} from '../../community/forum/members.js';
import { LONGEST_REASON } from '../../community/forum/reports.js';
import { checkedLine } from '../../community/writing.js';
import type { Values } from '../../platform/wording.js';
import { audit } from '../accounts/audit.js';
import { found, HttpError } from '../http-error.js';
import { pageOf } from '../portal/listing.js';
import type { Route } from '../route.js';
import { numberParameter, redirect, wordsSought } from '../visit.js';
import { forManagers, forModerators, type MemberVisit } from './access.js';
import { nameOf, renderForum } from './page.js';

const PATH = '/forum/members';

export const memberRoutes: Route[] = [
  forModerators('get', PATH, list),
  forModerators('get', `${PATH}/:id`, async (visit) => show(visit, await requestedMember(visit))),
  forModerators('post', `${PATH}/:id/suspend`, suspendMember),
  forModerators('post', `${PATH}/:id/reinstate`, reinstateMember),
  forManagers('post', `${PATH}/:id/role`, appoint),
];

async function requestedMember(visit: MemberVisit): Promise<Member> {
  return found(await findMember(visit.site, numberParameter(visit, 'id')));
}

async function requestedJunior(visit: MemberVisit): Promise<Member> {
  const person = await requestedMember(visit);
  if (!maySuspend(visit.member, person)) throw new HttpError(403, 'forum.refusals.outranked');
  return person;
}

async function list(visit: MemberVisit): Promise<void> {
  const { site, member, t } = visit;
  const words = wordsSought(visit);
  const page = await pageOf(visit, PATH, (slice) => listMembers(site, member, words, slice), {
    q: words,
  });
  await renderForum(visit, 'members', { title: t('forum.members.title'), words, ...page });
}

function show(visit: MemberVisit, person: Member, error?: unknown): Promise<void> {
  const data = {
    title: nameOf(visit, person),
    person,
    path: `${PATH}/${person.id}`,
    roles: rolesToGive(visit.member, person),
    maySuspend: maySuspend(visit.member, person),
    lengths: SUSPENSION_DAYS,
  };
  return renderForum(visit, 'member', data, error);
}

async function suspendMember(visit: MemberVisit): Promise<void> {
  const { site, form } = visit;
  const person = await requestedJunior(visit);
  const days = SUSPENSION_DAYS.find((length) => String(length) === form.get('days'));
  if (days === undefined) throw new HttpError(400);
  try {
    const reason = checkedLine('reason', form.get('reason') ?? '', LONGEST_REASON);
    await suspend(site, person.id, { days, reason });
    const action = days > 0 ? 'forum.audit.suspendedFor' : 'forum.audit.suspended';
    await finish(visit, person, action, 'forum.done.suspended', { count: days });
  } catch (error) {
    await show(visit, person, error);
  }
}

async function reinstateMember(visit: MemberVisit): Promise<void> {
  const person = await requestedJunior(visit);
  await reinstate(visit.site.db, person.id);
  await finish(visit, person, 'forum.audit.reinstated', 'forum.done.reinstated');
}

async function appoint(visit: MemberVisit): Promise<void> {
  const person = await requestedJunior(visit);
  const role = rolesToGive(visit.member, person).find((one) => one === visit.form.get('role'));
  if (!role) throw new HttpError(403, 'forum.refusals.notYoursToGive');
  await setRole(visit.site.db, person.id, role);
  await finish(visit, person, `forum.audit.made.${role}`, 'forum.done.appointed');
}

async function finish(
  visit: MemberVisit,
  { id }: Member,
  action: string,
  flash: string,
  details?: Values,
): Promise<void> {
  const account = await findUser(visit.site.db, id);
  await audit(visit, action, account && { account }, details);
  redirect(visit, `${PATH}/${id}`, { flash });
}
