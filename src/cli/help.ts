/** Every environment variable, in a few words. docs/operation.md explains them. */
const VARIABLES = {
  LEGAJO_DATA: 'the data folder (default: ./legajo-data)',
  DATABASE_URL: 'an outside PostgreSQL, 15 or later',
  LEGAJO_POSTGRES_PROGRAMS: 'the "bin" folder of your own PostgreSQL 18',
  LEGAJO_BASE_URL: 'the public address of the site',
  LEGAJO_REPLICAS: 'folders that get a copy of each stored file',
  SMTP_URL: 'the mail server (default: no mail)',
  LEGAJO_MAIL_FROM: 'the sender of mail',
  PORT: 'the port, unless --port is given',
  LEGAJO_PAGE_SIZE: 'records in a page of /oai',
  LEGAJO_TRUSTED_PROXIES: 'proxies whose X-Forwarded-For is believed',
  LEGAJO_ALLOW_PRIVATE_ADDRESSES: 'true lets any address reach a private network',
  LEGAJO_HTTP_TIMEOUT_SECONDS: 'how long a server may be silent (default: 60)',
  LEGAJO_WARC_BYTES: 'the size of a WARC file (default: 1 GB)',
  DATABASE_REPLICA_URL: 'a streaming replica, for public reads',
  LEGAJO_MAX_REPLICA_LAG_SECONDS: 'how far behind it may be (default: 5)',
  LEGAJO_METRICS_PORT: 'the port for Prometheus (default: no metrics)',
  LEGAJO_METRICS_HOST: 'the address of that port (default: 127.0.0.1)',
  LEGAJO_DRAIN_SECONDS: 'how long to go on serving once told to stop',
  LEGAJO_MAX_FILE_BYTES: 'the largest file or reply (default: 1 GiB)',
  LEGAJO_MAX_XML_DEPTH: 'levels of nesting (default: 200)',
  LEGAJO_MAX_ENTITY_EXPANSION: 'characters from entities (default: 10000000)',
  LEGAJO_MAX_TEXT_LENGTH: 'characters in one text (default: 5000000)',
  LEGAJO_MAX_QUERY_LENGTH: 'characters in a search (default: 1000)',
  LEGAJO_MAX_OAI_POST_BYTES: 'the largest POST to /oai (default: 65536)',
  LEGAJO_MAX_FAILED_LOGINS: 'failed logins in 15 minutes (default: 10)',
  LEGAJO_MAX_ACCOUNT_REQUESTS: 'registrations or resets an hour (default: 20)',
  LEGAJO_DEBUG: '1 adds a stack trace to a failure',
};

type Variable = keyof typeof VARIABLES;

export const CATALOGUE: Variable[] = ['LEGAJO_DATA', 'DATABASE_URL'];
export const OUTBOUND: Variable[] = [
  'LEGAJO_HTTP_TIMEOUT_SECONDS',
  'LEGAJO_ALLOW_PRIVATE_ADDRESSES',
  'LEGAJO_MAX_FILE_BYTES',
];
export const XML_LIMITS: Variable[] = [
  'LEGAJO_MAX_XML_DEPTH',
  'LEGAJO_MAX_ENTITY_EXPANSION',
  'LEGAJO_MAX_TEXT_LENGTH',
];

export const JSON_HELP = 'print the report as one JSON object';
export const DRY_RUN_HELP = 'report what would change, and change nothing';

interface Explanation {
  /** Lines of at most 80 characters. */
  notes?: string[];
  examples: string[];
  /** By default, those that say where the catalogue is. */
  variables?: Variable[] | 'all';
  /** When the exit status is 1. */
  failure: string;
}

/** What a command's help says after its arguments and options. */
export function moreHelp({ notes, examples, variables = CATALOGUE, failure }: Explanation): string {
  const settings: [string, string][] =
    variables === 'all'
      ? Object.entries(VARIABLES)
      : variables.map((name) => [name, VARIABLES[name]]);
  const width = Math.max(...settings.map(([name]) => name.length));
  const sections = [
    notes?.join('\n'),
    section('Examples', examples),
    section(
      'Environment',
      settings.map(([name, meaning]) => `${name.padEnd(width)}  ${meaning}`),
    ),
    section('Exit status', ['0  all was done', `1  ${failure}`, '2  wrong usage']),
  ];
  return `\n${sections.filter(Boolean).join('\n\n')}`;
}

function section(title: string, lines: string[]): string {
  return [`${title}:`, ...lines].join('\n  ');
}
