/** An identifier in the `oai` scheme of the implementation guidelines. */
export function oaiIdentifier(repository: string, localId: string): string {
  return `oai:${repository}:${localId}`;
}

export function parseOaiIdentifier(
  identifier: string,
): { repository: string; localId: string } | undefined {
  const [, repository, localId] = /^oai:([^:\s]+):(\S+)$/.exec(identifier) ?? [];
  return repository && localId ? { repository, localId } : undefined;
}

/** The scheme wants a dotted domain name whose labels start with a letter. */
export function isRepositoryIdentifier(text: string): boolean {
  return /^[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+$/.test(text);
}
