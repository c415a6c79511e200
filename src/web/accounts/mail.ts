import ipaddr from 'ipaddr.js';
import type { Sender } from '../../accounts/mail.js';
import { portalOf } from '../portal/current.js';
import { redirect, type Visit } from '../visit.js';

/**
 * Anyone can send a `Host` header, and so have another's link point at a server of their own.
 * Without a base URL, links take the address of the socket that the request came in at.
 */
export async function senderOf(visit: Visit): Promise<Sender> {
  const { localAddress = '127.0.0.1', localPort } = visit.request.socket;
  const address = ipaddr.process(localAddress);
  const host = address.kind() === 'ipv6' ? `[${address.toString()}]` : address.toString();
  const url = visit.site.env.baseUrl ?? `http://${host}:${localPort}`;
  return { name: (await portalOf(visit)).name, url };
}

/**
 * Answers first and mails afterwards, so that neither the answer nor the time it takes can depend
 * on who has an account.
 */
export async function mailAfterAnswering(
  visit: Visit,
  flash: string,
  mail: (sender: Sender) => Promise<void>,
): Promise<void> {
  const sender = await senderOf(visit);
  redirect(visit, '/login', { flash });
  const { log, underWay } = visit.site;
  const sending = mail(sender).catch((error: unknown) =>
    log.error({ err: error }, 'A mail about an account was not sent'),
  );
  underWay.add(sending);
  await sending;
  underWay.delete(sending);
}
