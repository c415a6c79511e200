import { SERVED_FORMATS } from '../../formats/served.js';
import { each, element, textElement } from '../../xml/element.js';
import { writeXml } from '../../xml/write.js';
import type { VerbContext } from '../context.js';
import { OaiErrors, unknownIdentifier } from '../errors.js';
import { recordsOfItem } from '../identifiers.js';
import type { OaiRequest } from '../request.js';

/** Section 4.4. An item's formats are those in which GetRecord answers, if only with a tombstone. */
export async function* listMetadataFormats(
  { identifier }: OaiRequest,
  context: VerbContext,
): AsyncGenerator<string> {
  let formats = SERVED_FORMATS;
  if (identifier !== undefined) {
    const records = await recordsOfItem(identifier, context);
    formats = formats.filter(({ prefix }) => records.some((record) => record.prefix === prefix));
    if (formats.length === 0) throw new OaiErrors([unknownIdentifier(identifier)]);
  }

  yield writeXml(
    ...each(formats, ({ prefix, schema, namespace }) =>
      element('metadataFormat', {}, [
        textElement('metadataPrefix', prefix),
        textElement('schema', schema),
        textElement('metadataNamespace', namespace),
      ]),
    ),
  );
}
