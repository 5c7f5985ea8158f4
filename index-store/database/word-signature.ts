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
  const bits = Buffer.alloc(Math.max(8, hashes.length * BYTES_PER_WORD));
  for (const hash of hashes) {
    for (let probe = 0; probe < PROBES; probe++) {
      const bit = bitOf(hash, probe, bits.length);
      bits[bit >> 3] = (bits[bit >> 3] ?? 0) | (1 << (bit & 7));
    }
  }
  return bits.toString('latin1');
}

/** Tests whether a signature may have every word of the name. */
export function signatureTest(name: string): (signature: string) => boolean {
  const hashes = wordHashes(Buffer.from(name, 'latin1'));
  return (signature) =>
    hashes.every((hash) => {
      for (let probe = 0; probe < PROBES; probe++) {
        const bit = bitOf(hash, probe, signature.length);
        if (!(signature.charCodeAt(bit >> 3) & (1 << (bit & 7)))) return false;
      }
      return true;
    });
}

/** An open-addressed set of hashes, several times faster here than a Set. It is left empty after each use. */
let seen = new Int32Array(1 << 14);

function wordHashes(content: Uint8Array): number[] {
  const hashes: number[] = [];
  let hash = SEED;
  for (let index = 0; index <= content.length; index++) {
    const folded = index < content.length ? (FOLDED[content[index] as number] as number) : 0;
    if (folded !== 0) hash = Math.imul(hash ^ folded, PRIME);
    else if (hash !== SEED) {
      if (addToSeen(hash | 1) && hashes.push(hash | 1) * 2 > seen.length) {
        seen = new Int32Array(seen.length * 4);
        hashes.forEach(addToSeen);
      }
      hash = SEED;
    }
  }
  for (const known of hashes) {
    for (let slot = slotOf(known); seen[slot] !== 0; slot = (slot + 1) & (seen.length - 1)) seen[slot] = 0;
  }
  return hashes;
}

function slotOf(hash: number): number {
  return (hash ^ (hash >>> 15)) & (seen.length - 1);
}

function addToSeen(hash: number): boolean {
  let slot = slotOf(hash);
  for (; seen[slot] !== 0; slot = (slot + 1) & (seen.length - 1)) if (seen[slot] === hash) return false;
  seen[slot] = hash;
  return true;
}

function bitOf(hash: number, probe: number, byteCount: number): number {
  let mixed = Math.imul(hash + Math.imul(probe, 0x9e3779b9), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 13)) >>> 2) % (byteCount * 8);
}
