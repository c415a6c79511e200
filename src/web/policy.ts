import type { RequestHandler } from 'express';
import helmet from 'helmet';
import type { Visit } from './visit.js';

const POLICY = 'Content-Security-Policy';

export function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
        objectSrc: ["'none'"],
      },
    },
    // Whether a host is HTTPS for good is for its proxy to say.
    strictTransportSecurity: false,
  });
}

/** Opens one directive of this one page's policy to the site itself and to these origins. */
export function allowOrigins({ response }: Visit, directive: string, origins: string[]): void {
  const others = (response.get(POLICY) ?? '')
    .split(';')
    .filter((one) => !one.startsWith(`${directive} `));
  // A host name may hold characters that mean something in a policy.
  const safe = origins.filter((origin) => /^https?:\/\/[\w.:[\]-]+$/.test(origin));
  response.set(POLICY, [...others, [directive, "'self'", ...safe].join(' ')].join(';'));
}
