import { parseDatestamp } from '../oai/datestamp.js';
import { isMetadataPrefix, isSetSpec, type Verb, VERBS } from '../oai/protocol.js';
import { isUri } from '../xml/uri.js';
import { oaiError, OaiErrors } from './errors.js';

type Name = 'identifier' | 'metadataPrefix' | 'from' | 'until' | 'set' | 'resumptionToken';

/** A request whose arguments are all allowed, single and well-formed, and so safe to echo. */
export type OaiRequest = { verb: Verb } & Partial<Record<Name, string>>;

const LIST_ARGUMENTS: Signature = {
  required: ['metadataPrefix'],
  optional: ['from', 'until', 'set', 'resumptionToken'],
};

interface Signature {
  required: Name[];
  optional: Name[];
}

/** Section 4. A resumption token takes the place of every other argument. */
const SIGNATURES: Record<Verb, Signature> = {
  Identify: { required: [], optional: [] },
  ListMetadataFormats: { required: [], optional: ['identifier'] },
  ListSets: { required: [], optional: ['resumptionToken'] },
  GetRecord: { required: ['identifier', 'metadataPrefix'], optional: [] },
  ListIdentifiers: LIST_ARGUMENTS,
  ListRecords: LIST_ARGUMENTS,
};

type Syntax = [isValid: (value: string) => boolean, expected: string];

const DATESTAMP: Syntax = [
  (value) => parseDatestamp(value) !== undefined,
  'a date as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ',
];

const SYNTAX: Record<Name, Syntax> = {
  identifier: [isUri, 'a URI'],
  metadataPrefix: [isMetadataPrefix, 'a prefix such as oai_dc'],
  from: DATESTAMP,
  until: DATESTAMP,
  set: [isSetSpec, 'a setSpec from ListSets'],
  resumptionToken: [(value) => value !== '', 'a token from the page before'],
};

const MOST_FAULTS = 20;

/** Checks the raw arguments once, and throws every fault that they have. */
export function parseRequest(parameters: URLSearchParams): OaiRequest {
  const request: OaiRequest = { verb: parseVerb(parameters) };
  const { required, optional } = SIGNATURES[request.verb];
  const allowed = [...required, ...optional];
  const given = [...new Set(parameters.keys())].filter((name) => name !== 'verb');

  const faults = given
    .filter((name) => !allowed.some((other) => other === name))
    .map((name) => `${request.verb} takes no argument "${name.slice(0, 100)}".`);

  for (const name of allowed) {
    const [value, repeated] = parameters.getAll(name);
    const [isValid, expected] = SYNTAX[name];
    if (repeated !== undefined) faults.push(`The argument "${name}" is repeated.`);
    else if (value === undefined || isValid(value)) request[name] = value;
    else faults.push(`The argument "${name}" must be ${expected}.`);
  }

  if (!allowed.includes('resumptionToken') || !parameters.has('resumptionToken')) {
    const missing = required.filter((name) => !parameters.has(name));
    faults.push(...missing.map((name) => `${request.verb} needs the argument "${name}".`));
  } else if (given.length > 1) {
    faults.push('The argument "resumptionToken" goes with no other argument but "verb".');
  }
  faults.push(...periodFaults(request));

  if (faults.length === 0) return request;
  throw new OaiErrors(
    faults.slice(0, MOST_FAULTS).map((message) => ({ code: 'badArgument', message })),
  );
}

/** The verb that a request names, whatever else is wrong with it. */
export function verbOf(parameters: URLSearchParams): Verb | undefined {
  const [name, repeated] = parameters.getAll('verb');
  return repeated === undefined ? VERBS.find((known) => known === name) : undefined;
}

function parseVerb(parameters: URLSearchParams): Verb {
  const repeated = parameters.getAll('verb')[1];
  if (repeated !== undefined) throw oaiError('badVerb', 'The argument "verb" is repeated.');
  const verb = verbOf(parameters);
  if (!verb) throw oaiError('badVerb', `The argument "verb" must be one of ${VERBS.join(', ')}.`);
  return verb;
}

function periodFaults({ from, until }: OaiRequest): string[] {
  if (from === undefined || until === undefined) return [];
  if (from.length !== until.length) {
    return ['The arguments "from" and "until" must both be days, or both have a time.'];
  }
  return from > until ? ['The argument "from" is later than "until".'] : [];
}
