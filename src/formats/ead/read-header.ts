import type { Description } from '../../description/description.js';
import { comparable } from '../../description/text.js';
import { childAt, childElements, type XmlElement } from '../../xml/element.js';
import { addProse } from '../collect.js';
import type { ReadReport } from '../report.js';
import { lineOf, proseOf } from './prose.js';
import { SUPPLIED } from './vocabulary.js';

const GROUPS = new Set([
  'eadheader',
  'control',
  'filedesc',
  'titlestmt',
  'publicationstmt',
  'profiledesc',
  'maintenanceagency',
  'maintenancehistory',
]);

/** Header elements that stand in for what `archdesc` does not say. */
const STAND_INS = new Map<string, 'title' | 'archive'>([
  ['titleproper', 'title'],
  ['publisher', 'archive'],
  ['agencyname', 'archive'],
]);

/** Adds what stands outside `archdesc` to the description already read from it. */
export function readHeader(group: XmlElement, into: Description, report: ReadReport): void {
  for (const element of childElements(group)) {
    const { name, attributes } = element;
    if (name === 'archdesc' || attributes.encodinganalog === SUPPLIED) continue;
    if (GROUPS.has(name)) readHeader(element, into, report);
    else if (!readHeaderElement(element, into) && lineOf(element)) report.countUnmapped(name);
  }
}

function readHeaderElement(element: XmlElement, into: Description): boolean {
  switch (element.name) {
    case 'eadid':
    case 'recordid':
      into.findingAidId = lineOf(element);
      return true;
    case 'descrules':
      addProse(into, 'rules', proseOf(element));
      return true;
    case 'conventiondeclaration':
      addProse(into, 'rules', childElements(element).map(lineOf).join('\n'));
      return true;
    case 'maintenanceevent':
      addProse(into, 'descriptionDates', maintenanceEvent(element));
      return true;
  }

  const key = STAND_INS.get(element.name);
  if (!key) return false;
  into[key] ||= lineOf(element);
  return comparable(into[key]) === comparable(lineOf(element));
}

function maintenanceEvent(event: XmlElement): string {
  const time = childAt(event, 'eventdatetime');
  const date = lineOf(time) || time?.attributes.standarddatetime;
  const details = [
    childAt(event, 'eventtype')?.attributes.value,
    lineOf(childAt(event, 'agent')),
    ...childElements(event, 'eventdescription').map(lineOf),
  ];
  return [date, details.filter(Boolean).join(', ')].filter(Boolean).join(': ');
}
