// Stored names and fingerprints are made from these, so neither may change.
import { createHash } from 'node:crypto';

/** In hexadecimal. */
export function sha256(content: string | NodeJS.ArrayBufferView): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The same for equal data, in whatever order its fields were written. */
export function digestOf(data: unknown): string {
  const canonical = (_key: string, value: unknown): unknown => {
    if (ArrayBuffer.isView(value)) return sha256(value as NodeJS.ArrayBufferView);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return sha256(JSON.stringify(data, canonical)).slice(0, 32);
}
