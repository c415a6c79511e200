import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';

export interface ScriptedRecord {
  identifier: string;
  datestamp?: string;
  sets?: string[];
  deleted?: boolean;
  /** The payload, as XML. By default, Dublin Core with `title`, which is XML too. */
  metadata?: string;
  title?: string;
  about?: string;
}

export interface ScriptedRequest {
  verb: string;
  args: Record<string, string>;
  path: string;
  headers: IncomingHttpHeaders;
  /** For a list, the page asked for, from 1. */
  page: number;
  /** How often this very request has come, from 1. */
  attempt: number;
  /** For faults that need the socket. Return `HANDLED` after using it, or to stall. */
  response: ServerResponse;
}

export const HANDLED = Symbol('handled');

type Body = string | Buffer;
type Answer = Body | { status?: number; headers?: object; body?: Body } | typeof HANDLED | void;

/** Every field may be changed while the provider runs. */
export interface Script {
  records: ScriptedRecord[];
  pageSize: number;
  name: string;
  granularity: string;
  deletedRecord: string;
  /** Namespaces by prefix. */
  formats: Record<string, string>;
  /** Names by setSpec. */
  sets: Record<string, string>;
  responseDate?: string;
  /** Given each request and its sound reply. What it returns, if anything, is sent instead. */
  fault?: (request: ScriptedRequest, sound: string) => Answer | Promise<Answer>;
}

const OAI = 'http://www.openarchives.org/OAI/2.0/';
const DATESTAMP = '2020-01-01T00:00:00Z';

export const dc = (fields: string) =>
  `<oai_dc:dc xmlns:oai_dc="${OAI}oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">${fields}</oai_dc:dc>`;

/** Records `oai:test.example:1`, titled "Record 1", and so on. */
export const numberedRecords = (count: number): ScriptedRecord[] =>
  Array.from({ length: count }, (_, index) => ({
    identifier: `oai:test.example:${index + 1}`,
    title: `Record ${index + 1}`,
  }));

export const envelope = (content: string, date = `${new Date().toISOString().slice(0, 19)}Z`) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="${OAI}" ` +
  `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${OAI} ${OAI}OAI-PMH.xsd">` +
  `<responseDate>${date}</responseDate><request>http://test.example/oai</request>${content}</OAI-PMH>`;

const error = (code: string) => `<error code="${code}">Scripted</error>`;

export const oaiError = (code: string) => envelope(error(code));

function headerXml({ identifier, datestamp = DATESTAMP, sets = [], deleted }: ScriptedRecord) {
  return (
    `<header${deleted ? ' status="deleted"' : ''}><identifier>${identifier}</identifier>` +
    `<datestamp>${datestamp}</datestamp>${sets.map((set) => `<setSpec>${set}</setSpec>`).join('')}</header>`
  );
}

export function recordXml(record: ScriptedRecord) {
  const { title = record.identifier, metadata = dc(`<dc:title>${title}</dc:title>`) } = record;
  const about = record.about ? `<about>${record.about}</about>` : '';
  const content = record.deleted ? '' : `<metadata>${metadata}</metadata>${about}`;
  return `<record>${headerXml(record)}${content}</record>`;
}

/** Like AtoM's, a token holds characters that must be encoded in a URL. */
const tokenOf = (list: object) => `+/${Buffer.from(JSON.stringify(list)).toString('base64')}=`;

function listOf({ resumptionToken, ...args }: Record<string, string>) {
  if (resumptionToken === undefined) return { ...args, page: 1 };
  if (!resumptionToken.startsWith('+/')) return undefined;
  try {
    return JSON.parse(Buffer.from(resumptionToken.slice(2), 'base64').toString());
  } catch {
    return undefined;
  }
}

function listXml({ records, pageSize, formats }: Script, args: Record<string, string>) {
  const list = listOf(args);
  if (!list) return error('badResumptionToken');
  const { verb, metadataPrefix, from = '', set, page } = list;
  if (!(metadataPrefix in formats)) return error('cannotDisseminateFormat');
  const matches = records.filter(
    ({ datestamp = DATESTAMP, sets = [] }) => datestamp >= from && (!set || sets.includes(set)),
  );
  if (matches.length === 0) return error('noRecordsMatch');

  const cursor = (page - 1) * pageSize;
  const items = matches.slice(cursor, cursor + pageSize);
  const token = cursor + pageSize < matches.length ? tokenOf({ ...list, page: page + 1 }) : '';
  const ending = `<resumptionToken completeListSize="${matches.length}" cursor="${cursor}">${token}</resumptionToken>`;
  const xml = items.map(verb === 'ListRecords' ? recordXml : headerXml).join('\n');
  return `<${verb}>${xml}${token || page > 1 ? ending : ''}</${verb}>`;
}

function soundXml(script: Script, url: string, args: Record<string, string>) {
  switch (args.verb) {
    case 'Identify':
      return (
        `<Identify><repositoryName>${script.name}</repositoryName><baseURL>${url}</baseURL>` +
        `<protocolVersion>2.0</protocolVersion><adminEmail>admin@test.example</adminEmail>` +
        `<earliestDatestamp>${DATESTAMP.slice(0, script.granularity.length)}</earliestDatestamp>` +
        `<deletedRecord>${script.deletedRecord}</deletedRecord><granularity>${script.granularity}</granularity></Identify>`
      );
    case 'ListMetadataFormats': {
      const formats = Object.entries(script.formats).map(
        ([prefix, namespace]) =>
          `<metadataFormat><metadataPrefix>${prefix}</metadataPrefix><schema>${namespace}schema.xsd</schema>` +
          `<metadataNamespace>${namespace}</metadataNamespace></metadataFormat>`,
      );
      return `<ListMetadataFormats>${formats.join('')}</ListMetadataFormats>`;
    }
    case 'ListSets': {
      const sets = Object.entries(script.sets).map(
        ([spec, name]) => `<set><setSpec>${spec}</setSpec><setName>${name}</setName></set>`,
      );
      return sets.length > 0 ? `<ListSets>${sets.join('')}</ListSets>` : error('noSetHierarchy');
    }
    case 'GetRecord': {
      const record = script.records.find(({ identifier }) => identifier === args.identifier);
      return record ? `<GetRecord>${recordXml(record)}</GetRecord>` : error('idDoesNotExist');
    }
    case 'ListIdentifiers':
    case 'ListRecords':
      return listXml(script, args);
    default:
      return error('badVerb');
  }
}

export type ScriptedProvider = Awaited<ReturnType<typeof startProvider>>;

/** A small OAI-PMH repository on loopback, which goes wrong as its script says. */
export async function startProvider(given: Partial<Script> = {}) {
  const script: Script = {
    records: [],
    pageSize: 10,
    name: 'Scripted Archive',
    granularity: 'YYYY-MM-DDThh:mm:ssZ',
    deletedRecord: 'persistent',
    formats: { oai_dc: `${OAI}oai_dc/` },
    sets: {},
    ...given,
  };
  const requests: ScriptedRequest[] = [];
  const attempts = new Map<string, number>();

  const server = createServer(async ({ url: target, headers }, response) => {
    const { pathname: path, searchParams } = new URL(target, url);
    const args = Object.fromEntries(searchParams);
    const attempt = (attempts.get(target) ?? 0) + 1;
    attempts.set(target, attempt);
    const page = listOf(args)?.page ?? 0;
    const request = { verb: args.verb, args, path, headers, page, attempt, response };
    requests.push(request);

    const sound = envelope(soundXml(script, url, args), script.responseDate);
    const answer = (await script.fault?.(request, sound)) ?? sound;
    if (answer === HANDLED) return;
    const reply = typeof answer === 'string' || Buffer.isBuffer(answer) ? { body: answer } : answer;
    response.writeHead(reply.status ?? 200, { 'content-type': 'text/xml', ...reply.headers });
    response.end(reply.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/oai`;

  function close() {
    server.closeAllConnections();
    server.close();
  }
  return { url, script, requests, close };
}

/** Gives a `start` whose providers are closed after each test. */
export function providersPerTest() {
  const started: ScriptedProvider[] = [];
  afterEach(() => started.splice(0).forEach((provider) => provider.close()));
  return async (script?: Partial<Script>) => {
    const provider = await startProvider(script);
    started.push(provider);
    return provider;
  };
}
