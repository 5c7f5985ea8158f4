import { isAscii, isUtf8 } from 'node:buffer';
import { bytesOfBuffer, toLosslessText } from '../../php/text/bytes.js';

/** JSON or YAML as people save it: UTF-8 or UTF-16, with or without a BOM. Other bytes are kept, for `toBytes`. */
export function decodeDocument(buffer: Buffer): string {
  const order = utf16Order(buffer);
  // This copies, where decoding UTF-8 takes ten times as long.
  if (!order && isAscii(buffer)) return buffer.toString('latin1');
  let text;
  if (order === 'little') text = buffer.toString('utf16le');
  else if (order === 'big') text = Buffer.from(buffer).swap16().toString('utf16le');
  else text = isUtf8(buffer) ? buffer.toString() : toLosslessText(bytesOfBuffer(buffer));
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** These documents start with an ASCII character, so without a BOM a zero byte tells. */
export function utf16Order(buffer: Buffer): 'little' | 'big' | undefined {
  if (buffer.length === 0 || buffer.length % 2 !== 0) return undefined;
  if (buffer.readUInt16LE() === 0xfeff || buffer[1] === 0) return 'little';
  return buffer.readUInt16BE() === 0xfeff || buffer[0] === 0 ? 'big' : undefined;
}
