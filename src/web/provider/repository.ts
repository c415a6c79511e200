import { LARGEST_PAGE } from '../../platform/environment.js';
import { isRestricted } from '../../provider/access/admission.js';
import { describeRepository, type RepositoryForm, warningsOf } from '../../provider/describe.js';
import { loadRepository } from '../../provider/repository.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { siteUrlOf } from '../site.js';
import { redirect, type Visit } from '../visit.js';

const PATH = '/admin/repository';

export const repositoryRoutes: Route[] = [
  {
    method: 'get',
    path: PATH,
    access: ADMINISTRATORS,
    menu: 'provider.repository.menu',
    handle: (visit) => showForm(visit),
  },
  { method: 'post', path: PATH, access: ADMINISTRATORS, handle: save },
];

async function showForm(visit: Visit, typed?: RepositoryForm, problem?: string): Promise<void> {
  const { site, request, t } = visit;
  const repository = await loadRepository(site.db, site.env);
  const warnings = warningsOf(repository, site.env);
  if (await isRestricted(site.db)) warnings.push({ key: 'provider.warnings.restricted' });
  const data = {
    title: t('provider.repository.title'),
    problem,
    repository,
    values: typed ?? { ...repository, adminEmails: repository.adminEmails.join(', ') },
    warnings,
    baseUrl: `${siteUrlOf(site, request)}/oai`,
    fixedPageSize: site.env.pageSize,
    largestPage: LARGEST_PAGE,
  };
  await render(visit, 'provider/repository', data);
}

async function save(visit: Visit): Promise<void> {
  const { site, form } = visit;
  const typed = {
    name: form.get('name') ?? '',
    adminEmails: form.get('adminEmails') ?? '',
    description: form.get('description') ?? '',
    rights: form.get('rights') ?? '',
    identifier: form.get('identifier') ?? undefined,
    pageSize: form.get('pageSize') ?? undefined,
  };
  try {
    await describeRepository(site, typed);
    await audit(visit, 'audit.provider.described', { name: typed.name, path: PATH });
    redirect(visit, PATH, { flash: 'provider.done.described' });
  } catch (error) {
    await showForm(visit, typed, reasonFor(visit, error));
  }
}
