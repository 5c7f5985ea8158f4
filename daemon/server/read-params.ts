import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import { z } from 'zod';

export function readParams<Type extends z.ZodType>(type: Type, params: unknown): z.output<Type> {
  const result = type.safeParse(params, { jitless: true });
  if (result.success) return result.data;
  throw new JSONRPCErrorException(z.prettifyError(result.error), JSONRPCErrorCode.InvalidParams);
}
