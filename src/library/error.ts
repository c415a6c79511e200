/** A failure whose message, in English, names its cause and its place. */
export class LegajoError extends Error {
  override readonly name = 'LegajoError';

  /**
   * `unreadableDocument`, `invalidArgument`, `requestFailed`, `incompleteList`, or the code of the
   * OAI-PMH error that a repository sent, such as `idDoesNotExist`.
   */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
