import type { Database } from 'better-sqlite3';
import { randomBytes, scryptSync } from 'node:crypto';

/** An encrypted file starts with its salt, in the clear. */
export const SALT_BYTES = 16;
/** How the salt starts where the key comes from scrypt. Other costs would need another mark. */
const MARK = Buffer.from('SEATk2');
/** Each guess takes 128 MiB and about half a second. */
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 };
const KEY_BYTES = 32;
/** Pinned, so that new defaults in the library lock nobody out. The rounds apply only to files without the mark. */
const CIPHER = ["cipher = 'chacha20'", 'legacy = 0', 'kdf_iter = 64007', 'plaintext_header_size = 0', 'hmac_check = 1'];

/** What the cipher is given. It is slow to make, so it is passed on and not made twice. */
export interface Key {
  text: string;
}

/** The key of a file that starts with this salt. */
export function keyFor(passphrase: string, salt: Buffer): Key {
  if (salt.length < SALT_BYTES || !salt.subarray(0, MARK.length).equals(MARK)) return { text: passphrase };
  // Keyboards differ in how they compose an accent.
  const key = scryptSync(passphrase.normalize(), salt, KEY_BYTES, SCRYPT);
  return { text: `raw:${key.toString('hex')}${salt.toString('hex')}` };
}

export function newKey(passphrase: string): Key {
  return keyFor(passphrase, Buffer.concat([MARK, randomBytes(SALT_BYTES - MARK.length)]));
}

export function unlock(database: Database, key: Key | undefined): void {
  if (!key) return;
  for (const setting of CIPHER) database.pragma(setting);
  database.pragma(`key = '${key.text.replaceAll("'", "''")}'`);
}
