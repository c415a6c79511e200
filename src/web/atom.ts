import { element, textElement, type XmlElement } from '../xml/element.js';
import { absoluteUrl } from './catalog/head.js';
import { sendXml } from './send.js';
import type { Visit } from './visit.js';

export const ATOM = 'application/atom+xml';

interface Feed {
  title: string;
  siteName: string;
  /** Its own path, and that of the page which shows the same. */
  path: string;
  pagePath: string;
  updated: string;
}

/** Sends a feed, with the elements that RFC 4287 requires before those that are given. */
export function sendFeed(visit: Visit, feed: Feed, content: XmlElement[]): void {
  const address = absoluteUrl(visit, feed.path);
  const root = element('feed', { xmlns: 'http://www.w3.org/2005/Atom' }, [
    textElement('id', address),
    textElement('title', `${feed.title} · ${feed.siteName}`),
    textElement('updated', feed.updated),
    element('author', {}, [textElement('name', feed.siteName)]),
    element('link', { rel: 'self', type: ATOM, href: address }),
    element('link', { type: 'text/html', href: absoluteUrl(visit, feed.pagePath) }),
    ...content,
  ]);
  sendXml(visit, ATOM, root);
}
