/** The references to `users` that a person's download leaves out, each with the reason. */
export const LEFT_OUT = {
  'password_links.user_id': 'It is the hash of a secret, and says nothing of the person.',
  'imports.user_id': 'It is staff work on the catalogue, which the audit log records.',
};
