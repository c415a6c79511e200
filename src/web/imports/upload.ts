import { sheetTemplate } from '../../catalog/import/template.js';
import { listImports, receiveImport } from '../../catalog/import/uploads/store.js';
import { Refusal } from '../../platform/refusal.js';
import { audit } from '../accounts/audit.js';
import { fileSize } from '../objects/size.js';
import { pagerWith, sliceOf } from '../paging.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import { pathTo } from '../site.js';
import { redirect, userOf, type Visit } from '../visit.js';
import { choicesData, choicesIn, scopeOf } from './sender.js';

const path = '/admin/imports';

export const uploadRoutes: Route[] = [
  { method: 'get', path, access: STAFF, menu: 'imports.title', handle: (visit) => showForm(visit) },
  { method: 'post', path, access: STAFF, takesFiles: true, handle: upload },
  { method: 'get', path: `${path}/template.csv`, access: STAFF, handle: downloadTemplate },
];

const IMPORTS_A_PAGE = 20;

async function showForm(visit: Visit, problem?: string): Promise<void> {
  const { site, t, locale } = visit;
  const slice = sliceOf(visit, IMPORTS_A_PAGE);
  const imports = await listImports(site.db, userOf(visit).id, slice);
  const hasMore = imports.length > slice.limit;
  const data = {
    title: t('imports.title'),
    problem,
    ...(await choicesData(visit, choicesIn(visit))),
    largest: fileSize(site.env.limits.fileBytes, locale),
    imports: imports.slice(0, slice.limit),
    pager: pagerWith(slice, { hasMore }, (page) => pathTo(site, path, { page })),
  };
  await render(visit, 'imports/upload', data);
}

async function upload(visit: Visit): Promise<void> {
  const [file, second] = visit.uploads;
  try {
    if (!file || second) throw new Refusal('imports.chooseFile');
    const id = await receiveImport(visit.site, {
      ...file,
      userId: userOf(visit).id,
      choices: choicesIn(visit),
      scope: scopeOf(visit),
    });
    await audit(visit, 'imports.audit.uploaded', { name: file.name });
    redirect(visit, `${path}/${id}`);
  } catch (error) {
    await showForm(visit, reasonFor(visit, error));
  }
}

function downloadTemplate({ response, t, locale }: Visit): Promise<void> {
  response.attachment(t('sheets.template.fileName')).send(sheetTemplate(locale));
  return Promise.resolve();
}
