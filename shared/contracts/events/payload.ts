import { messageOf } from '../../base/errors.js';

const decoder = new TextDecoder();

/** The JSON of a message on the bus, or where it is broken. */
export function decodePayload(data: Uint8Array): { json: unknown } | { refused: string } {
  try {
    return { json: JSON.parse(decoder.decode(data)) };
  } catch (error) {
    return { refused: `not JSON: ${messageOf(error)}` };
  }
}
