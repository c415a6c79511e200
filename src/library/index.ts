// What `import … from 'legajo'` gives. Each name here is permanent: see docs/api.md.
export { LegajoError } from './error.js';
export {
  getRecord,
  identify,
  listIdentifiers,
  listMetadataFormats,
  listRecords,
  listSets,
} from './oai.js';
export { readDescriptions } from './read.js';
export { writeDescriptions, writeEag } from './write.js';

export type { Description } from '../description/description.js';
export type {
  Archive,
  Format,
  Input,
  ListOptions,
  MetadataFormat,
  OaiHeader,
  OaiRecord,
  OaiSet,
  ReadOptions,
  RecordOptions,
  Repository,
  RequestOptions,
  Unit,
  WriteOptions,
} from './types.js';
