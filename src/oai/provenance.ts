export const PROVENANCE_NAMESPACE = 'http://www.openarchives.org/OAI/2.0/provenance';
export const PROVENANCE_SCHEMA = 'http://www.openarchives.org/OAI/2.0/provenance.xsd';

/** One hop of a harvested record's way here, as in the guidelines on provenance. */
export interface OriginDescription {
  /** The `responseDate` of the reply that brought this version of the record. */
  harvestDate: string;
  altered: boolean;
  baseURL: string;
  identifier: string;
  /** In the granularity of the repository that it came from. */
  datestamp: string;
  metadataNamespace: string;
}
