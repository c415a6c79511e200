import { UserError } from './user-error.js';
import { inEnglish, type Message, type Values } from './wording.js';

/** A `UserError` that a page can show in its reader's language. */
export class Refusal extends UserError implements Message {
  constructor(
    readonly key: string,
    readonly values: Values = {},
  ) {
    super(inEnglish({ key, values }));
  }
}
