import type { Archive } from '../../catalog/archives/directory.js';
import type { PlacedUnit } from '../../catalog/browse.js';
import { yearSpan } from '../../description/unit-date.js';
import { isOnline, withAddresses } from '../../description/uploads.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { absoluteUrl } from './head.js';

const CONTEXT = { '@context': 'https://schema.org' };

export function archiveComponentOf(visit: Visit, unit: PlacedUnit, hasChildren: boolean): object {
  const { titleOf } = wordingHelpers(visit);
  const { id, ancestors, archiveId, archiveName, hasArchivePage } = unit;
  const address = absoluteUrl(visit, `/descriptions/${id}`);
  const { description } = withAddresses(unit, { page: () => address });
  const parent = ancestors.at(-1);
  const years = yearSpan(description.dates);
  const yearText = (year: number): string => String(year).padStart(4, '0');

  return {
    ...CONTEXT,
    '@type': hasChildren ? ['ArchiveComponent', 'Collection'] : 'ArchiveComponent',
    '@id': address,
    url: address,
    name: titleOf(description),
    identifier: description.referenceCode,
    description: description.scopeAndContent,
    temporalCoverage: years && `${yearText(years.from)}/${yearText(years.to)}`,
    materialExtent: description.extent,
    conditionsOfAccess: description.accessConditions,
    creator: description.creators?.map(({ name, kind }) => ({
      '@type': kind === 'person' ? 'Person' : 'Organization',
      name,
    })),
    keywords: description.subjects,
    genre: description.genres,
    spatialCoverage: description.places?.map((name) => ({ '@type': 'Place', name })),
    associatedMedia: description.digitalObjects
      ?.filter(isOnline)
      .map(({ url, title }) => ({ '@type': 'MediaObject', contentUrl: url, name: title })),
    isPartOf: parent && {
      '@type': 'ArchiveComponent',
      '@id': absoluteUrl(visit, `/descriptions/${parent.id}`),
      name: titleOf(parent),
    },
    holdingArchive: archiveName
      ? {
          '@type': 'ArchiveOrganization',
          '@id': hasArchivePage ? absoluteUrl(visit, `/archives/${archiveId ?? ''}`) : undefined,
          name: archiveName,
        }
      : undefined,
  };
}

export function archiveOrganizationOf(visit: Visit, { id, name, profile }: Archive): object {
  return {
    ...CONTEXT,
    '@type': 'ArchiveOrganization',
    '@id': absoluteUrl(visit, `/archives/${id}`),
    name,
    identifier: profile.identifier,
    url: profile.website,
    email: profile.email,
    telephone: profile.telephone,
    address: (profile.address ?? profile.city) && {
      '@type': 'PostalAddress',
      streetAddress: profile.address,
      postalCode: profile.postalCode,
      addressLocality: profile.city,
      addressRegion: profile.region,
      addressCountry: profile.country,
    },
  };
}
