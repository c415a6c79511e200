export const UNKNOWN_TYPE = 'application/octet-stream';

export type Medium = 'image' | 'pdf' | 'audio' | 'video';

/** The only types that a browser is allowed to open. None of them can hold a page. */
const OPENABLE: Record<Medium, RegExp> = {
  image: /^image\/(jpeg|png|apng|gif|webp|avif)$/,
  pdf: /^application\/pdf$/,
  audio: /^audio\/(mpeg|mp4|x-m4a|aac|wav|flac|ogg(; codecs=opus)?)$/,
  video: /^video\/(mp4|webm)$/,
};
const MEDIA: Medium[] = ['image', 'pdf', 'audio', 'video'];

/** Told from the file's first bytes, never from its name. Text has no such mark, and is unknown. */
export async function mediaTypeOf(file: string): Promise<string> {
  const { fileTypeFromFile } = await import('file-type');
  const found = await fileTypeFromFile(file).catch(() => undefined);
  return found?.mime ?? UNKNOWN_TYPE;
}

/** How a browser opens a file of this type, if it may. */
export function mediumOf(type: string): Medium | undefined {
  return MEDIA.find((medium) => OPENABLE[medium].test(type));
}
