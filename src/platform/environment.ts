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
  /** A streaming replica of that database, and how far behind it may be and still be read. */
  databaseReplica?: { url: string; mostLagSeconds: number };
  /** The folder of PostgreSQL's programs that run the embedded database, if not the npm package's. */
  postgresPrograms?: string;
  /** Where metrics are offered, if anywhere. */
  metrics?: { host: string; port: number };
  /** How long a server goes on taking requests after it is told to stop. */
  drainSeconds: number;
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
  accountRequests: number;
}

export const LARGEST_PAGE = 1000;

type Variables = Record<string, string | undefined>;

export function readEnvironment(variables: Variables = process.env): Environment {
  const text = (name: string): string | undefined => variables[name]?.trim() || undefined;
  const number = (name: string, most?: number, least?: number): number | undefined => {
    const value = text(name);
    return value === undefined ? undefined : wholeNumber(name, value, most, least);
  };
  const databaseUrl = postgresUrl('DATABASE_URL', text('DATABASE_URL'));
  const replicaUrl = postgresUrl('DATABASE_REPLICA_URL', text('DATABASE_REPLICA_URL'));
  if (replicaUrl && !databaseUrl) {
    throw new UserError('DATABASE_REPLICA_URL is set, so DATABASE_URL must name its primary.');
  }
  const mostLagSeconds = number('LEGAJO_MAX_REPLICA_LAG_SECONDS', 600) ?? 5;
  const programs = text('LEGAJO_POSTGRES_PROGRAMS');
  const metricsHost = text('LEGAJO_METRICS_HOST') ?? '127.0.0.1';
  const metricsPort = number('LEGAJO_METRICS_PORT', 65_535, 0);

  return {
    dataFolder: path.resolve(text('LEGAJO_DATA') ?? 'legajo-data'),
    replicas: folders(text('LEGAJO_REPLICAS')),
    warcBytes: number('LEGAJO_WARC_BYTES') ?? 10 ** 9,
    databaseUrl,
    databaseReplica: replicaUrl ? { url: replicaUrl, mostLagSeconds } : undefined,
    postgresPrograms: programs && path.resolve(programs),
    metrics: metricsPort === undefined ? undefined : { host: metricsHost, port: metricsPort },
    drainSeconds: number('LEGAJO_DRAIN_SECONDS', 600, 0) ?? 0,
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
      accountRequests: number('LEGAJO_MAX_ACCOUNT_REQUESTS') ?? 20,
    },
  };
}

function wholeNumber(
  name: string,
  value: string,
  most = Number.MAX_SAFE_INTEGER,
  least = 1,
): number {
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  const range = most === Number.MAX_SAFE_INTEGER ? 'above 0' : `from ${least} to ${most}`;
  throw new UserError(`${name} is "${value}", but must be a whole number ${range}.`);
}

/** The driver would take anything else for a host's name. The value may hold a password. */
function postgresUrl(name: string, value: string | undefined): string | undefined {
  if (value === undefined || /^([a-z]+:\/\/|socket:|\/)/i.test(value)) return value;
  throw new UserError(`${name} must be an address such as postgres://user:password@host/database.`);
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
