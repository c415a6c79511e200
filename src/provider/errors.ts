import type { ErrorCode, ProtocolError } from '../oai/protocol.js';

/** One or more of the errors of section 3.6, which together replace the verb's reply. */
export class OaiErrors extends Error {
  constructor(readonly errors: ProtocolError[]) {
    super(errors.map(({ message }) => message).join(' '));
  }
}

export function oaiError(code: ErrorCode, message: string): OaiErrors {
  return new OaiErrors([{ code, message }]);
}

export function unknownFormat(prefix: string): ProtocolError {
  const message = `No format has the prefix "${prefix}". ListMetadataFormats gives those that exist.`;
  return { code: 'cannotDisseminateFormat', message };
}

export function unknownIdentifier(identifier: string): ProtocolError {
  return { code: 'idDoesNotExist', message: `No item has the identifier "${identifier}".` };
}
