import { fileURLToPath } from 'node:url';

/** A file or folder that ships with the package, such as `views`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
