export const OAI_NAMESPACE = 'http://www.openarchives.org/OAI/2.0/';
export const OAI_SCHEMA = 'http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd';

export const VERBS = [
  'Identify',
  'ListMetadataFormats',
  'ListSets',
  'GetRecord',
  'ListIdentifiers',
  'ListRecords',
] as const;

export type Verb = (typeof VERBS)[number];

export type ErrorCode =
  | 'badArgument'
  | 'badResumptionToken'
  | 'badVerb'
  | 'cannotDisseminateFormat'
  | 'idDoesNotExist'
  | 'noMetadataFormats'
  | 'noRecordsMatch'
  | 'noSetHierarchy';

export interface ProtocolError {
  code: ErrorCode;
  message: string;
}

export interface Header {
  identifier: string;
  datestamp: string;
  setSpecs: string[];
  deleted: boolean;
}

export interface MetadataFormat {
  prefix: string;
  namespace: string;
  schema: string;
}

const SPEC_PART = /^[A-Za-z0-9\-_.!~*'()]+$/;

export function isMetadataPrefix(text: string): boolean {
  return SPEC_PART.test(text);
}

export function isSetSpec(text: string): boolean {
  return text.split(':').every((part) => SPEC_PART.test(part));
}
