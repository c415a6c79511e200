import { publish, type Publisher, withdraw } from '../../preservation/access/publish.js';
import type { CaptureSite } from '../../preservation/sites.js';
import type { Version } from '../../preservation/versions.js';
import { audit } from '../accounts/audit.js';
import { editorOf } from '../editor/requested.js';
import { HttpError } from '../http-error.js';
import { fileSize } from '../objects/size.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { pathTo, type Query, siteUrlOf } from '../site.js';
import { redirect, type Visit } from '../visit.js';
import { FIND, homeOf, REPLAY, sitePath, SITES, versionPath } from './addresses.js';
import { requestedVersion, requestedWebsite } from './requested.js';

type Decision = 'publish' | 'withdraw';

export const publishRoutes = (['publish', 'withdraw'] as const).flatMap((decision): Route[] => [
  {
    method: 'post',
    path: `${SITES}/:id/${decision}`,
    access: ARCHIVISTS,
    handle: async (visit) => decide(visit, decision, await requestedWebsite(visit)),
  },
  {
    method: 'post',
    path: `${SITES}/versions/:id/${decision}`,
    access: ARCHIVISTS,
    async handle(visit) {
      const { website, version } = await requestedVersion(visit);
      await decide(visit, decision, website, version);
    },
  },
]);

async function decide(
  visit: Visit,
  decision: Decision,
  website: CaptureSite,
  version?: Version,
): Promise<void> {
  const { db } = visit.site;
  const publisher = publisherOf(visit);
  if (decision === 'withdraw') await withdraw(db, publisher, website.id, version?.id);
  else if (!(await publish(db, publisher, website.id, version?.id))) {
    throw new HttpError(400, 'captures.problems.nothingToPublish');
  }
  const path = version ? versionPath(version) : sitePath(website);
  const deed = decision + (version ? 'Version' : 'Site');
  await audit(visit, `captures.audit.${deed}`, { name: website.name, path });
  redirect(visit, path, { flash: `captures.done.${deed}` });
}

function publisherOf(visit: Visit): Publisher {
  const { site, request, locale, t } = visit;
  const absolute = (path: string, query?: Query): string =>
    new URL(pathTo(site, path, query), siteUrlOf(site, request)).href;
  return {
    editor: editorOf(visit),
    t,
    size: (bytes) => fileSize(bytes, locale),
    replayUrl: (version) => absolute(REPLAY, homeOf(version)),
    lookUpUrl: (url) => absolute(FIND, { url }),
  };
}
