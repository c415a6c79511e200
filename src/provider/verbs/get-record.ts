import { servedFormat } from '../../formats/served.js';
import { noteDelivered, type VerbContext } from '../context.js';
import { oaiError, OaiErrors, unknownFormat, unknownIdentifier } from '../errors.js';
import { recordsOfItem } from '../identifiers.js';
import { recordsXml } from '../record-xml.js';
import type { OaiRequest } from '../request.js';

/** Section 4.1. */
export async function* getRecord(
  { identifier = '', metadataPrefix = '' }: OaiRequest,
  context: VerbContext,
): AsyncGenerator<string> {
  const format = servedFormat(metadataPrefix);
  const records = await recordsOfItem(identifier, context);
  if (!format || records.length === 0) {
    throw new OaiErrors([
      ...(records.length === 0 ? [unknownIdentifier(identifier)] : []),
      ...(format ? [] : [unknownFormat(metadataPrefix)]),
    ]);
  }

  const record = records.find(({ prefix }) => prefix === format.prefix);
  if (!record) {
    throw oaiError(
      'cannotDisseminateFormat',
      `Only top-level descriptions are served in ${format.prefix}.`,
    );
  }
  yield* recordsXml([record], format, context);
  noteDelivered(context, [record]);
}
