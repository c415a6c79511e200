import { tidyProse } from '../description/text.js';
import { isRepositoryIdentifier } from '../oai/identifier.js';
import { type Environment, LARGEST_PAGE } from '../platform/environment.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import type { Message, Values } from '../platform/wording.js';
import { isPublicHost } from './access/addresses.js';
import { emailAddress, itemsOf, shortLine, wholeNumber } from './fields.js';
import { changeRepository, DEFAULT_NAME, loadRepository, type Repository } from './repository.js';

/** The form, as it was typed. A field that cannot be changed may be absent. */
export interface RepositoryForm {
  name: string;
  adminEmails: string;
  description: string;
  rights: string;
  identifier?: string;
  pageSize?: string;
}

/** Saves what Identify says. It refuses only what would make a reply invalid. */
export async function describeRepository(
  { db, env }: Services,
  form: RepositoryForm,
): Promise<void> {
  const name = shortLine(form.name);
  const adminEmails = itemsOf(form.adminEmails).map(emailAddress);
  if (!name) throw new Refusal('provider.refusals.noName');
  if (adminEmails.length === 0) throw new Refusal('provider.refusals.noEmail');

  await changeRepository(db, {
    name,
    adminEmails,
    description: tidyProse(form.description) || undefined,
    rights: tidyProse(form.rights) || undefined,
    ...chosenIdentifier(form.identifier, await loadRepository(db, env)),
    ...(form.pageSize !== undefined && {
      pageSize: wholeNumber(form.pageSize, LARGEST_PAGE, 'provider.refusals.badPageSize'),
    }),
  });
}

/** A default that was left as it stood is not saved, so it still follows the public address. */
function chosenIdentifier(typed: string | undefined, now: Repository): { identifier?: string } {
  const identifier = shortLine(typed ?? now.identifier);
  if (identifier === now.identifier) return {};
  if (now.isPinned) throw new Refusal('provider.refusals.pinned', { identifier: now.identifier });
  if (identifier === '') return { identifier: undefined };
  if (isRepositoryIdentifier(identifier)) return { identifier };
  throw new Refusal('provider.refusals.badIdentifier', { identifier });
}

/** As the Open Archives Initiative's validator has it, which is stricter than the schema. */
const VALIDATED_EMAIL = /^\w[-.\w]+@[-\w.]+\.[a-z]+$/;

/** Below this, a large catalogue takes more requests than harvesters have patience for. */
const SMALL_PAGE = 10;

/** What the official validator or an aggregator would hold against the repository. */
export function warningsOf(repository: Repository, { baseUrl }: Environment): Message[] {
  const warnings: Message[] = [];
  const warn = (name: string, values?: Values): void => {
    warnings.push({ key: `provider.warnings.${name}`, values });
  };

  if (baseUrl === undefined) warn('noBaseUrl');
  else if (!isPublicHost(new URL(baseUrl).hostname)) warn('localBaseUrl', { url: baseUrl });
  if (repository.name === DEFAULT_NAME) warn('defaultName');
  for (const email of repository.adminEmails) {
    if (!VALIDATED_EMAIL.test(email)) warn('unusualEmail', { email });
    else if (!isPublicHost(email.replace(/.*@/, ''))) warn('localEmail', { email });
  }
  if (!repository.isPinned && !isPublicHost(repository.identifier)) {
    warn('localIdentifier', { identifier: repository.identifier });
  }
  if (!repository.rights) warn('noRights');
  if (repository.pageSize < SMALL_PAGE) warn('smallPages', { size: repository.pageSize });
  return warnings;
}
