// Which words a file has, as a Bloom filter. However a file refers to `Shop\Cart` (by an import, an alias, its own
// namespace, a docblock or a string), it has the words `shop` and `cart`. So no parse is needed and no use is missed.
import { isNameByte, lowerAscii } from '../../php/text/bytes.js';

/** With these two, about one file in a thousand is a false match for a word. */
const BYTES_PER_WORD = 2;
const PROBES = 6;
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;

/** A name's bytes in lower case; 0 for the others. */
const FOLDED = Uint8Array.from({ length: 256 }, (_, code) =>
  isNameByte(code) ? lowerAscii(String.fromCharCode(code)).charCodeAt(0) : 0,
);

/** A byte string. */
export function signatureOf(content: Uint8Array): string {
  const hashes = wordHashes(content);
  const bits = Buffer.allocUnsafe(Math.max(8, hashes.length * BYTES_PER_WORD)).fill(0);
  for (const hash of hashes) {
    for (let probe = 0; probe < PROBES; probe++) {
      const bit = probeOf(hash, probe) % (bits.length * 8);
      bits[bit >> 3] = (bits[bit >> 3] ?? 0) | (1 << (bit & 7));
    }
  }
  return bits.toString('latin1');
}

/** Tests whether a signature may have every word of the name. */
export function signatureTest(name: string): (signature: string) => boolean {
  // The test runs on every file of the project, so all that does not depend on a file's size is done once.
  const probes = wordHashes(Buffer.from(name, 'latin1')).flatMap((hash) =>
    Array.from({ length: PROBES }, (_, probe) => probeOf(hash, probe)),
  );
  return (signature) => {
    const bitCount = signature.length * 8;
    for (const probe of probes) {
      const bit = probe % bitCount;
      if (!(signature.charCodeAt(bit >> 3) & (1 << (bit & 7)))) return false;
    }
    return true;
  };
}

/** An open-addressed set of hashes, several times faster here than a Set. Most files fit in the shared one. */
const sharedSlots = new Int32Array(1 << 11);

function wordHashes(content: Uint8Array): number[] {
  const hashes: number[] = [];
  const { length } = content;
  const folding = FOLDED;
  let slots = sharedSlots.fill(0);
  for (let index = 0; index < length; index++) {
    let folded = folding[content[index] as number] as number;
    if (folded === 0) continue;
    let hash = SEED;
    do hash = Math.imul(hash ^ folded, PRIME);
    while (++index < length && (folded = folding[content[index] as number] as number) !== 0);
    // Never 0, which marks a free slot.
    if (!addHash(slots, hash | 1) || hashes.push(hash | 1) * 2 <= slots.length) continue;
    slots = new Int32Array(slots.length * 4);
    for (const known of hashes) addHash(slots, known);
  }
  return hashes;
}

function addHash(slots: Int32Array, hash: number): boolean {
  const mask = slots.length - 1;
  let slot = (hash ^ (hash >>> 15)) & mask;
  for (; slots[slot] !== 0; slot = (slot + 1) & mask) if (slots[slot] === hash) return false;
  slots[slot] = hash;
  return true;
}

/** Its remainder by the number of bits is the bit to set. */
function probeOf(hash: number, probe: number): number {
  let mixed = Math.imul(hash + Math.imul(probe, 0x9e3779b9), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 13)) >>> 2;
}
