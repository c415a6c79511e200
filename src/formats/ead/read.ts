import type { Description } from '../../description/description.js';
import { comparable } from '../../description/text.js';
import { childAt, childElements, descendants, type XmlElement } from '../../xml/element.js';
import { XmlError } from '../../xml/error.js';
import type { Part } from '../../xml/stream.js';
import type { Reader, ReadUnit } from '../format.js';
import type { ReadReport } from '../report.js';
import { internalView, isInternal, publicView } from './audience.js';
import { exactAttribute } from './exact.js';
import { lineOf, linksIn } from './prose.js';
import { readHeader } from './read-header.js';
import { readContent } from './read-unit.js';
import { PARENT_TYPE, POSITION_TYPE, STATUS_TYPE, typeOf } from './vocabulary.js';

const COMPONENT = /^c(\d\d)?$/;

/** AtoM writes the status in the language of its interface. */
const DRAFT_WORDS = /^(draft|borrador|brouillon|ebauche|rascunho|entwurf)$/;
const PUBLISHED_WORDS =
  /^(pub+lic|publie|publish|gepubliceerd|veroffentlicht|objavljen|opublikowan)/;

/** EAD 2002, with or without its namespace, and EAD3: their names overlap and never conflict. */
export const eadReader: Reader = {
  accepts: (root) => root.name === 'ead',
  isComponent: ({ name }) => COMPONENT.test(name),

  start({ report }) {
    // A component is numbered when it or its first descendant closes, which is document order.
    const numbers = new WeakMap<XmlElement, number>();
    let count = 0;
    function numberOf(component: XmlElement): number {
      const number = numbers.get(component) ?? ++count;
      numbers.set(component, number);
      return number;
    }

    return (part) => {
      if (part.ancestors.length === 0) return readTop(part.element, report);
      const above = part.ancestors.filter(({ name }) => COMPONENT.test(name)).map(numberOf);
      return {
        number: numberOf(part.element),
        parentNumber: above.at(-1) ?? 0,
        depth: above.length + 1,
        ...readComponent(part, report),
      };
    };
  },
};

type Content = Omit<ReadUnit, 'number' | 'parentNumber' | 'depth'>;

function readComponent({ element, ancestors }: Part, report: ReadReport): Content {
  const parent = ancestors.findLastIndex(({ name }) => name === 'archdesc' || COMPONENT.test(name));
  const withheld = internalView(element);
  return {
    description: describe(withheld ? publicView(element) : element, report),
    internal: withheld && { ...describe(withheld, report), level: undefined },
    draft: isDraft(element, report) || ancestors.slice(parent + 1).some(isInternal),
    xmlId: element.attributes.id ?? childAt(element, 'did')?.attributes.id,
  };
}

function readTop(ead: XmlElement, report: ReadReport): ReadUnit {
  const [archdesc, second] = childElements(ead, 'archdesc');
  if (!archdesc) throw new XmlError('<ead> has no <archdesc>, so it describes nothing', ead.line);
  if (second) throw new XmlError('a second <archdesc>: give each its own file', second.line);

  const withheld = internalView(ead);
  const open = withheld ? publicView(ead) : ead;
  const description = describeTop(open, report);
  if (!description.referenceCode && description.findingAidId) {
    const hasUnitid = childAt(archdesc, 'did', 'unitid') !== undefined;
    if (!hasUnitid) description.referenceCode = description.findingAidId;
  }

  const pageUrl = pageOf(open);
  return {
    number: 0,
    depth: 0,
    description,
    internal: withheld && { ...describeTop(withheld, report), level: undefined },
    draft: isInternal(ead) || isDraft(archdesc, report),
    place: placeOf(archdesc),
    pageUrl,
    exportedId: /\/descriptions\/(\w{12})$/.exec(pageUrl ?? '')?.[1],
  };
}

function describeTop(ead: XmlElement, report: ReadReport): Description {
  const archdesc = childAt(ead, 'archdesc');
  const description = archdesc ? describe(archdesc, report) : {};
  readHeader(ead, description, report);
  return description;
}

function describe(unit: XmlElement, report: ReadReport): Description {
  const { level } = unit.attributes;
  const isOther = level === undefined || level.toLowerCase() === 'otherlevel';
  const description: Description = { level: isOther ? exactAttribute(unit, 'otherlevel') : level };
  readContent(unit, description, report);
  return description;
}

/** A status that is not understood makes a draft: that can be undone, and publishing cannot. */
function isDraft(unit: XmlElement, report: ReadReport): boolean {
  if (isInternal(unit) || childElements(unit, 'did').some(isInternal)) return true;
  const odd = descendants(unit, 'odd').find((note) => typeOf(note) === STATUS_TYPE);
  const status = lineOf(odd && (childAt(odd, 'p') ?? odd));
  if (!status || PUBLISHED_WORDS.test(comparable(status))) return false;
  if (!DRAFT_WORDS.test(comparable(status))) {
    report.warn(`the publication status "${status}" is not known, and is taken for "draft"`);
  }
  return true;
}

function placeOf(archdesc: XmlElement): ReadUnit['place'] {
  const textOfType = (type: string): string | undefined =>
    lineOf(childElements(archdesc).find((section) => typeOf(section) === type)) || undefined;
  return { parentIdentifier: textOfType(PARENT_TYPE), position: textOfType(POSITION_TYPE) };
}

function pageOf(ead: XmlElement): string | undefined {
  const unitid = childAt(ead, 'archdesc', 'did', 'unitid');
  return [
    childAt(ead, 'eadheader', 'eadid')?.attributes.url,
    childAt(ead, 'control', 'recordid')?.attributes.instanceurl,
    childAt(ead, 'control', 'representation')?.attributes.href,
    ...(unitid ? linksIn(unitid) : []),
  ].find((address) => address?.trim());
}
