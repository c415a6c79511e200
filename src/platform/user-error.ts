/** A failure that its message explains to the person who caused it. It is shown without a stack. */
export class UserError extends Error {}
