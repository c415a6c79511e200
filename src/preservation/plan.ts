export const SCOPES = ['path', 'host', 'domain'] as const;

/** What a crawl is to collect, and how far it may go. */
export interface Plan {
  seeds: string[];
  scope: (typeof SCOPES)[number];
  /** An address that holds one of these is left out. `*` stands for any text. */
  exclusions: string[];
  /** Whether images, styles and the like are also taken from other hosts. */
  takesForeignRequisites: boolean;
  depth: number;
  documents: number;
  bytes: number;
  seconds: number;
  delayMs: number;
  /** Named on the command line, and so allowed to be on a private network. */
  trustedOrigin?: string;
}

export const DEFAULT_PLAN: Plan = {
  seeds: [],
  scope: 'path',
  exclusions: [],
  takesForeignRequisites: true,
  depth: 100,
  documents: 50_000,
  bytes: 5 * 10 ** 9,
  seconds: 24 * 3600,
  delayMs: 500,
};

export const MOST = {
  seeds: 100,
  exclusions: 200,
  depth: 10_000,
  documents: 10_000_000,
  bytes: 10 ** 13,
  seconds: 14 * 24 * 3600,
  delayMs: 600_000,
};
