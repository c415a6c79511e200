import { findKeptIdentifiers } from '../../catalog/kept-identifiers.js';
import { listServedFonds } from '../../catalog/served.js';
import { SERVED_FORMATS } from '../../formats/served.js';
import { oaiIdentifier } from '../../oai/identifier.js';
import type { Verb } from '../../oai/protocol.js';
import { isRestricted } from '../../provider/access/admission.js';
import { loadRepository } from '../../provider/repository.js';
import { fondsSpec, levelSpec } from '../../provider/sets.js';
import { lastDays } from '../../provider/usage/usage.js';
import { render } from '../render.js';
import { siteUrlOf } from '../site.js';
import type { Visit } from '../visit.js';

type Example = { verb: Verb } & Record<string, string>;

/** What a person sees at the endpoint's address. */
export async function showGuide(visit: Visit): Promise<void> {
  const { site, request, t } = visit;
  const repository = await loadRepository(site.db, site.env);
  const [fonds] = await listServedFonds(site.db, { limit: 1 });
  const kept = await findKeptIdentifiers(site.db, fonds ? [fonds.id] : []);
  const list = { verb: 'ListRecords', metadataPrefix: 'oai_dc' } as const;

  const examples: Record<string, Example> = {
    identify: { verb: 'Identify' },
    formats: { verb: 'ListMetadataFormats' },
    sets: { verb: 'ListSets' },
    records: list,
    changes: { ...list, verb: 'ListIdentifiers', from: lastDays(7, site.now()).from },
    level: { ...list, set: levelSpec('fonds') },
    ...(fonds && {
      fonds: { ...list, set: fondsSpec(fonds.archiveSet, fonds.id) },
      findingAid: {
        verb: 'GetRecord',
        metadataPrefix: 'oai_ead',
        identifier: kept.get(fonds.id) ?? oaiIdentifier(repository.identifier, fonds.id),
      },
    }),
  };

  await render(visit, 'provider/guide', {
    title: t('provider.guide.title'),
    repository,
    baseUrl: `${siteUrlOf(site, request)}/oai`,
    isRestricted: await isRestricted(site.db),
    formats: SERVED_FORMATS,
    examples: Object.entries(examples),
  });
}
