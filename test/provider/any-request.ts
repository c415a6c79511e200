import fc from 'fast-check';
import { VERBS } from '../../src/oai/protocol.js';
import { encodeToken } from '../../src/provider/token.js';
import { anyText } from '../formats/descriptions.js';

const mostly = (...usual: string[]) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 3 }, anyText);
const encode = (pairs) => new URLSearchParams(pairs).toString();

const date = mostly('2001-01-01', '9999-12-31', '0001-01-01T00:00:00Z', '0000-01-01', '2001-02-30');
const prefix = mostly('oai_dc', 'ead', 'oai_ead', 'ead3', 'all', '');
const set = mostly('a', 'a:b:c', 'level', 'level:file', 'a:', "'?");
const count = mostly('0', '2', '999999999999', '-1');
const listVerb = fc.constantFrom('ListRecords', 'ListIdentifiers', 'ListSets');

/** Query strings of every degree of wrongness, around a real identifier and a real token. */
export function anyQuery(identifier: string, token: string) {
  const values = {
    identifier: mostly(identifier, `${identifier}%00`, 'oai:a.b:c', 'http://[x', '//a:b', '%'),
    metadataPrefix: prefix,
    from: date,
    until: date,
    set,
    resumptionToken: mostly(token, token.slice(0, -1), token + token),
  };
  const request = (verb, ...requiredKeys) => {
    const fields = requiredKeys.map((name) => [name, values[name]]);
    return fc.record({ verb, ...Object.fromEntries(fields) }).map(encode);
  };
  const pair = fc.tuple(mostly('verb', ...Object.keys(values)), mostly(...VERBS, 'oai_dc'));
  // A checksum is no secret, so what is inside it may be anything too.
  const forged = fc.oneof(
    fc.array(anyText),
    fc.tuple(count, set, set),
    fc.tuple(prefix, date, date, set, count, count, mostly('0', '1'), date, set),
  );

  return fc.oneof(
    request(fc.constant('GetRecord'), 'identifier', 'metadataPrefix'),
    request(fc.constant('ListMetadataFormats'), 'identifier'),
    request(listVerb, 'metadataPrefix', 'set'),
    request(listVerb, 'metadataPrefix', 'from', 'until'),
    request(listVerb, 'resumptionToken'),
    fc.array(pair).map(encode),
    fc
      .tuple(listVerb, forged)
      .map(([verb, fields]) => encode({ verb, resumptionToken: encodeToken(verb, fields) })),
    fc
      .array(fc.constantFrom('verb=Identify', '&', '=', '%', '%00', '%FF', '%ED%A0%80', '?', '[]'))
      .map((pieces) => pieces.join('')),
  );
}
