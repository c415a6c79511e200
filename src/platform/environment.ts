import path from 'node:path';
import { UserError } from './user-error.js';

/** What the operator sets. What an archivist decides is in the admin pages. */
export interface Environment {
  dataFolder: string;
  /** Folders that each get a copy of every stored file. */
  replicas: string[];
  /** The size at which a WARC file is closed and the next begun. */
  warcBytes: number;
  databaseUrl?: string;
  /** Without a final slash. If unset, each request's own address stands in. */
  baseUrl?: string;
  /** Overrides the page size set in the admin. */
  pageSize?: number;
  /** Addresses and ranges of the proxies whose `X-Forwarded-For` is believed. */
  trustedProxies: string[];
  /** Lets addresses entered in the admin reach loopback, private and link-local networks. */
  allowPrivateAddresses: boolean;
  /** How long another server may stay silent before a request to it fails. */
  httpTimeoutSeconds: number;
  smtpUrl?: string;
  mailFrom?: string;
  limits: Limits;
}

export interface Limits {
  fileBytes: number;
  xml: { depth: number; entityExpansion: number; text: number };
  queryLength: number;
  oaiPostBytes: number;
  failedLogins: number;
}

export const LARGEST_PAGE = 1000;

type Variables = Record<string, string | undefined>;

export function readEnvironment(variables: Variables = process.env): Environment {
  const text = (name: string): string | undefined => variables[name]?.trim() || undefined;
  const number = (name: string, most?: number): number | undefined => {
    const value = text(name);
    return value === undefined ? undefined : wholeNumber(name, value, most);
  };

  return {
    dataFolder: path.resolve(text('LEGAJO_DATA') ?? 'legajo-data'),
    replicas: folders(text('LEGAJO_REPLICAS')),
    warcBytes: number('LEGAJO_WARC_BYTES') ?? 10 ** 9,
    databaseUrl: text('DATABASE_URL'),
    baseUrl: baseUrl(text('LEGAJO_BASE_URL')),
    pageSize: number('LEGAJO_PAGE_SIZE', LARGEST_PAGE),
    trustedProxies: text('LEGAJO_TRUSTED_PROXIES')?.split(/[\s,]+/) ?? [],
    allowPrivateAddresses: /^(1|true|yes)$/i.test(text('LEGAJO_ALLOW_PRIVATE_ADDRESSES') ?? ''),
    httpTimeoutSeconds: number('LEGAJO_HTTP_TIMEOUT_SECONDS') ?? 60,
    smtpUrl: text('SMTP_URL'),
    mailFrom: text('LEGAJO_MAIL_FROM'),
    limits: {
      fileBytes: number('LEGAJO_MAX_FILE_BYTES') ?? 2 ** 30,
      xml: {
        depth: number('LEGAJO_MAX_XML_DEPTH', 2000) ?? 200,
        entityExpansion: number('LEGAJO_MAX_ENTITY_EXPANSION') ?? 10_000_000,
        text: number('LEGAJO_MAX_TEXT_LENGTH') ?? 5_000_000,
      },
      queryLength: number('LEGAJO_MAX_QUERY_LENGTH') ?? 1000,
      oaiPostBytes: number('LEGAJO_MAX_OAI_POST_BYTES') ?? 64 * 1024,
      failedLogins: number('LEGAJO_MAX_FAILED_LOGINS') ?? 10,
    },
  };
}

function wholeNumber(name: string, value: string, most = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most) return Number(value);
  const range = most === Number.MAX_SAFE_INTEGER ? 'above 0' : `from 1 to ${most}`;
  throw new UserError(`${name} is "${value}", but must be a whole number ${range}.`);
}

/** Separated as in PATH, or by commas. */
function folders(value = ''): string[] {
  const names = value.split(path.delimiter).flatMap((part) => part.split(','));
  const resolved = names.flatMap((name) => (name.trim() ? path.resolve(name.trim()) : []));
  return [...new Set(resolved)];
}

function baseUrl(value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (!/^https?:\/\/[^?#@]+$/i.test(value) || !URL.canParse(value)) {
    throw new UserError(
      `LEGAJO_BASE_URL is "${value}", but must be an address such as https://archive.example.org.`,
    );
  }
  return new URL(value).href.replace(/\/+$/, '');
}
