import { childAt, childElements, descendants, textAt, textOf } from '../../src/xml/element.js';
import { streamXml } from '../../src/xml/stream.js';

/** Strictly: it throws on anything that is not well-formed. */
export async function parseXml(xml: string) {
  for await (const { element } of streamXml([Buffer.from(xml)])) return element;
}

export async function askOai({ url }: { url: string }, query: Record<string, string> | string) {
  const response = await fetch(
    `${url}/oai?${typeof query === 'string' ? query : new URLSearchParams(query)}`,
  );
  const xml = await response.text();
  expect(response.status).toBe(200);
  const root = await parseXml(xml);
  const body = childElements(root).at(-1);
  const records = childElements(body)
    .filter(({ name }) => name === 'record' || name === 'header')
    .map((item) => {
      const header = childAt(item, 'header') ?? item;
      const identifier = textAt(header, 'identifier');
      return {
        identifier,
        id: identifier.split(':').at(-1),
        datestamp: textAt(header, 'datestamp'),
        deleted: header.attributes.status === 'deleted',
        sets: childElements(header, 'setSpec').map(textOf),
        metadata: childElements(childAt(item, 'metadata'))[0],
        about: childElements(item, 'about'),
      };
    });
  return {
    xml,
    root,
    records,
    responseDate: textAt(root, 'responseDate'),
    errors: childElements(root, 'error').map(({ attributes }) => attributes.code),
    tokenElement: descendants(root, 'resumptionToken')[0],
    token: textAt(body, 'resumptionToken'),
  };
}

/** Every page of a list. */
export async function oaiPages(server: { url: string }, query: Record<string, string>) {
  const pages = [await askOai(server, query)];
  while (pages.at(-1).token) {
    pages.push(await askOai(server, { verb: query.verb, resumptionToken: pages.at(-1).token }));
  }
  return pages;
}

export async function listRecords(server: { url: string }, metadataPrefix = 'oai_dc', more = {}) {
  const pages = await oaiPages(server, { verb: 'ListRecords', metadataPrefix, ...more });
  return pages.flatMap(({ records }) => records);
}
