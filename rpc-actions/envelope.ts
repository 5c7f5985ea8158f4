import { UserError } from '../php/text/user-error.js';
import { PROTOCOL_VERSION, type Reply } from './replies.js';

export interface ActionRequest {
  readonly action: string;
  readonly parameters: unknown;
}

export interface ReplyEnvelope extends Reply {
  readonly version: string;
}

export function readEnvelope(request: object): ActionRequest {
  const { action, parameters, ...rest } = request as Record<string, unknown>;
  const faults = Object.keys(rest).map((key) => `Unknown key "${key}" in the request`);
  if (action === undefined) faults.push('The request has no "action" key');
  if (faults.length > 0) throw new UserError(`${faults.join('. ')}. A request has "action", and may have "parameters"`);
  return { action: typeof action === 'string' ? action : JSON.stringify(action), parameters };
}

export function envelopeOf({ action, parameters }: Reply): ReplyEnvelope {
  return { version: PROTOCOL_VERSION, action, parameters };
}
