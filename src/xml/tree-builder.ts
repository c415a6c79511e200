import type { XmlElement } from './element.js';

/** The namespaces that one element declares, by prefix. The default one has the empty prefix. */
interface Scope {
  declared: Map<string, string>;
  outer?: Scope;
}

function namespaceIn(scope: Scope | undefined, prefix: string): string | undefined {
  return scope && (scope.declared.get(prefix) ?? namespaceIn(scope.outer, prefix));
}

/**
 * Turns a parser's events into elements. Namespaces are resolved here, leniently:
 * real files use prefixes that only their DTD declares, or that nothing does.
 */
export class TreeBuilder {
  /** The elements not yet closed, outermost first. */
  readonly open: XmlElement[] = [];
  private readonly scopes: (Scope | undefined)[] = [];

  start(qualifiedName: string, written: Record<string, string>, line?: number): void {
    let declared: Scope['declared'] | undefined;
    const attributes: Record<string, string> = {};
    for (const name in written) {
      const value = written[name] ?? '';
      if (name === 'xmlns' || name.startsWith('xmlns:')) {
        (declared ??= new Map()).set(name.slice('xmlns:'.length), value);
      } else {
        attributes[name.slice(name.indexOf(':') + 1)] ??= value;
      }
    }

    const outer = this.scopes.at(-1);
    const scope = declared ? { declared, outer } : outer;
    const colon = qualifiedName.indexOf(':');
    const name = qualifiedName.slice(colon + 1);
    const namespace = namespaceIn(scope, qualifiedName.slice(0, Math.max(colon, 0)));
    this.scopes.push(scope);
    this.open.push({ name, attributes, children: [], namespace, line });
  }

  text(text: string): void {
    const children = this.open.at(-1)?.children;
    if (!children || !text) return;
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  }

  /** Closes the innermost element. It joins its parent only if it is then passed to `attach`. */
  end(): XmlElement {
    this.scopes.pop();
    const closed = this.open.pop();
    if (!closed) throw new Error('No element is open');
    return closed;
  }

  attach(child: XmlElement): void {
    this.open.at(-1)?.children.push(child);
  }

  /** Forgets the indentation before a child that is not attached, so that it does not pile up. */
  dropIndentation(): void {
    const children = this.open.at(-1)?.children;
    const last = children?.at(-1);
    if (typeof last === 'string' && !last.trim()) children?.pop();
  }
}
