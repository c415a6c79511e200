import { hasColleagues } from '../../accounts/directory.js';
import { progressOf } from '../../catalog/progress.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { isPublicHost } from '../../provider/access/addresses.js';
import { DEFAULT_NAME, loadRepository } from '../../provider/repository.js';
import { audit } from '../accounts/audit.js';
import { redirect, type Visit } from '../visit.js';

const PUT_AWAY = 'firstStepsPutAway';

interface Step {
  /** Its wording is under `admin.steps`. */
  name: string;
  isDone: boolean;
  /** The pages where it is done, by the key of their label. */
  links: Record<string, string>;
}

export interface FirstSteps {
  steps: Step[];
  isOpen: boolean;
}

/** Each step is told to be done from what the catalogue holds, however it came there. */
export async function firstStepsOf(visit: Visit, hasSources: boolean): Promise<FirstSteps> {
  const { db, env } = visit.site;
  const { hasDescribedArchive, hasDescriptions, hasPublished } = await progressOf(db);
  const repository = await loadRepository(db, env);
  const steps: Step[] = [
    {
      name: 'name',
      isDone: repository.name !== DEFAULT_NAME,
      links: { 'admin.go.name': '/admin/repository' },
    },
    // Early, because it is the one choice that cannot be taken back.
    {
      name: 'identifier',
      isDone: repository.isPinned || isPublicHost(repository.identifier),
      links: { 'admin.go.identifier': '/admin/repository#identifier' },
    },
    {
      name: 'archive',
      isDone: hasDescribedArchive,
      links: hasDescriptions
        ? { 'admin.go.archives': '/admin/archives' }
        : { 'admin.go.archive': '/admin/archives/new' },
    },
    {
      name: 'describe',
      isDone: hasDescriptions,
      links: {
        'admin.go.import': '/admin/imports',
        'admin.go.describe': '/admin/descriptions/new',
      },
    },
    {
      name: 'publish',
      isDone: hasPublished,
      links: { 'admin.go.descriptions': '/admin/descriptions' },
    },
    {
      name: 'invite',
      isDone: await hasColleagues(db),
      links: { 'accounts.invite.title': '/admin/accounts/new' },
    },
    { name: 'harvest', isDone: hasSources, links: { 'sources.add': '/admin/sources/new' } },
    {
      name: 'online',
      isDone: env.baseUrl !== undefined && isPublicHost(new URL(env.baseUrl).hostname),
      links: { 'admin.go.online': '/admin/repository' },
    },
  ];
  const isPutAway = (await readSetting<boolean>(db, PUT_AWAY)) ?? false;
  return { steps, isOpen: !isPutAway && steps.some(({ isDone }) => !isDone) };
}

export async function putStepsAway(visit: Visit): Promise<void> {
  await writeSetting(visit.site.db, PUT_AWAY, true);
  await audit(visit, 'audit.stepsPutAway');
  redirect(visit, '/admin', { flash: 'admin.done.stepsPutAway' });
}
