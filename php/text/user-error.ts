/** A failure that the request or the project caused. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}
