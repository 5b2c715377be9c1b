import { UserError } from '../userError';

/** A request that the site turns down, with its HTTP status. */
export class Refusal extends UserError {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}
