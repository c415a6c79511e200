import { hash } from 'node:crypto';
import type { ArchiveElement, ArchiveProfile } from '../../description/isdiah.js';
import { comparable, paragraphsOf } from '../../description/text.js';
import { each, element, group, textElement, type XmlElement } from '../../xml/element.js';
import { toUri } from '../../xml/uri.js';
import { schemaAttributes } from '../../xml/write.js';
import { allowedRepository } from '../ead/allowed.js';
import { allowedPrefix, areaOf, countryCodeOf } from './countries.js';

const EAG = {
  namespace: 'http://www.archivesportaleurope.net/Portal/profiles/eag_2012/',
  schema: 'http://www.archivesportaleurope.net/Portal/profiles/eag_2012.xsd',
};

export interface GuideEntry {
  id: string;
  name: string;
  profile: ArchiveProfile;
  /** Its public fonds and collections. */
  holdings: { title: string; address: string }[];
}

export interface GuideContext {
  date: Date;
  labelOf: (key: ArchiveElement['key']) => string;
}

/** EAG's types of archive, with the beginnings of the words that name each. */
const TYPES: [string, RegExp][] = [
  ['National archives', /\b(na[ct]ional)/],
  ['Regional archives', /\b(regional|autonomic)/],
  ['County/local authority archives', /\b(county|provincial|comarcal|local authority)/],
  ['Municipal archives', /\b(municipal|city)/],
  ['Private persons and family archives', /\b(famil|personal|nobiliari)/],
  ['Church and religious archives', /\b(church|religio|ec+lesi|dioces|parroquial|parish)/],
  ['Business archives', /\b(business|empresa)/],
  ['University and research archives', /\b(universi|research)/],
  ['Media archives', /\b(media|audiovisual)\b/],
];

/** ISDIAH elements that EAG has no element for. They become labelled paragraphs of a note. */
const NOTED = [
  'type',
  'contactPersons',
  'geoculturalContext',
  'mandates',
  'policies',
  'findingAids',
] as const;
const NOTED_IN_CONTROL = [
  'descriptionIdentifier',
  'status',
  'levelOfDetail',
  'descriptionDates',
  'languages',
  'maintenanceNotes',
] as const;

/** An archive's ISDIAH description as EAG 2012. */
export function writeEag(entry: GuideEntry, context: GuideContext): XmlElement {
  const { name, profile, holdings } = entry;
  const isil = allowedRepository(profile.identifier, allowedPrefix);
  const country = countryCodeOf(profile.country) ?? countryCodeOf(isil?.split('-')[0]);
  const code = isil ?? `${allowedPrefix(country) ?? 'XX'}-${hash('sha256', entry.id).slice(0, 11)}`;
  const types = TYPES.filter(([, words]) => words.test(comparable(profile.type)));

  const identity = element('identity', {}, [
    country &&
      element('repositorid', {
        countrycode: country,
        repositorycode: isil?.match(/^[\w:-]+$/)?.[0],
      }),
    textElement('otherRepositorId', profile.identifier),
    textElement('autform', name),
    ...perLine('parform', profile.parallelNames),
    ...perLine('nonpreform', profile.otherNames),
    ...types.map(([type]) => textElement('repositoryType', type)),
  ]);
  const repositories = element('repositories', {}, [writeRepository(profile, country, context)]);
  const relations = holdings.map(({ title, address }) =>
    element('resourceRelation', { resourceRelationType: 'other', href: toUri(address) }, [
      textElement('relationEntry', title),
    ]),
  );
  return element('eag', { xmlns: EAG.namespace, ...schemaAttributes(EAG), audience: 'external' }, [
    writeControl(entry, code, context),
    element('archguide', {}, [identity, element('desc', {}, [repositories])]),
    group('relations', relations),
  ]);
}

function writeControl(
  { name, profile }: GuideEntry,
  code: string,
  context: GuideContext,
): XmlElement {
  const day = context.date.toISOString().slice(0, 10);
  return element('control', {}, [
    textElement('recordId', code),
    element('maintenanceAgency', {}, [
      textElement('agencyCode', profile.institutionIdentifier ?? code),
      textElement('agencyName', name),
      labelledNote(profile, NOTED_IN_CONTROL, context),
    ]),
    textElement('maintenanceStatus', 'derived'),
    element('maintenanceHistory', {}, [
      element('maintenanceEvent', {}, [
        textElement('agent', 'Legajo'),
        textElement('agentType', 'machine'),
        textElement('eventDateTime', day, { standardDateTime: day }),
        textElement('eventType', 'derived'),
      ]),
    ]),
    group('conventionDeclaration', perLine('citation', profile.rules)),
    group(
      'sources',
      perLine('sourceEntry', profile.sources).map((source) => group('source', [source])),
    ),
  ]);
}

function writeRepository(
  profile: ArchiveProfile,
  country: string | undefined,
  context: GuideContext,
): XmlElement {
  const { email, website, accessibility = '' } = profile;
  const place = [profile.postalCode, profile.city].filter(Boolean).join(' ');
  const isAccessible = accessibility !== '' && !/^(no|not|none|sin)\b/i.test(accessibility);
  return element('repository', {}, [
    textElement('geogarea', areaOf(country)),
    element('location', { localType: 'visitors address' }, [
      element('country', {}, [profile.country]),
      textElement('firstdem', profile.region),
      textElement('municipalityPostalcode', place),
      textElement('street', profile.address?.replaceAll(/\n+/g, ', ')),
    ]),
    textElement('telephone', profile.telephone),
    textElement('fax', profile.fax),
    textElement('email', email, { href: email && toUri(email) }),
    textElement('webpage', website, { href: website && toUri(website) }),
    noted('repositorhist', profile.history),
    group('buildinginfo', [noted('building', profile.buildings)]),
    group('adminhierarchy', perLine('adminunit', profile.structure)),
    noted('holdings', profile.holdings),
    element('timetable', {}, [element('opening', {}, [profile.openingTimes])]),
    element('access', { question: 'yes' }, perLine('restaccess', profile.accessConditions)),
    textElement('accessibility', accessibility, { question: isAccessible ? 'yes' : 'no' }),
    group('services', [
      group('searchroom', [noted('researchServices', profile.researchServices)]),
      group('techservices', [
        noted('reproductionser', profile.reproductionServices, { question: 'yes' }),
      ]),
      group('recreationalServices', [noted('otherServices', profile.publicAreas)]),
    ]),
    labelledNote(profile, NOTED, context),
  ]);
}

function perLine(name: string, text: string | undefined): (XmlElement | undefined)[] {
  return each(text?.split(/\n+/), (line) => textElement(name, line));
}

function note(paragraphs: string[]): XmlElement | undefined {
  return group(
    'descriptiveNote',
    each(paragraphs, (text) => textElement('p', text)),
  );
}

function noted(name: string, prose: string | undefined, attributes = {}): XmlElement | undefined {
  return group(name, [note(paragraphsOf(prose))], attributes);
}

function labelledNote(
  profile: ArchiveProfile,
  keys: readonly ArchiveElement['key'][],
  { labelOf }: GuideContext,
): XmlElement | undefined {
  return note(
    keys.flatMap((key) => paragraphsOf(profile[key] && `${labelOf(key)}: ${profile[key]}`)),
  );
}
