const UNSET = 1;
const ALLOCATED = 2;
const FREED = 4;

/** One byte of marks for each byte of a solver's memory: whether it has been set, and whether it is in a heap block. */
export class ShadowMemory {
  bytes = new Uint8Array(0);

  clear(length: number): void {
    this.bytes = new Uint8Array(length);
  }

  /** Never makes it shorter. */
  cover(length: number): void {
    if (length <= this.bytes.length) return;
    const longer = new Uint8Array(length);
    longer.set(this.bytes);
    this.bytes = longer;
  }

  /** A new part of the stack. */
  claim(start: number, end: number): void {
    this.bytes.fill(UNSET, start, end);
  }

  set(address: number, size: number): void {
    const { bytes } = this;
    for (let at = address, end = address + size; at < end; at++) bytes[at] &= ~UNSET;
  }

  unset(address: number, size: number): void {
    const { bytes } = this;
    for (let at = address, end = address + size; at < end; at++) bytes[at] |= UNSET;
  }

  /** The two ranges may overlap. */
  copy(to: number, from: number, size: number): void {
    const { bytes } = this;
    const step = to < from ? 1 : -1;
    for (let left = size, i = step > 0 ? 0 : size - 1; left > 0; left--, i += step) {
      bytes[to + i] = (bytes[to + i] & ~UNSET) | (bytes[from + i] & UNSET);
    }
  }

  isSet(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) if (this.bytes[at] & UNSET) return false;
    return true;
  }

  isAllUnset(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) if (!(this.bytes[at] & UNSET)) return false;
    return size > 0;
  }

  /** `old` is a block whose bytes were moved into this one, or 0. */
  allocate(block: number, size: number, old: number, isZeroed: boolean): void {
    const moved = this.bytes.slice(old, Math.min(this.blockEnd(old), old + size));
    this.release(old);
    this.bytes.fill(isZeroed ? ALLOCATED : ALLOCATED | UNSET, block, block + size).set(moved, block);
  }

  /** False where there was no such block. */
  release(block: number): boolean {
    const end = this.blockEnd(block);
    this.bytes.fill(FREED, block, end);
    return end > block;
  }

  /** Where the block around an address ends, or the address itself outside any. malloc leaves a gap after each block. */
  blockEnd(address: number): number {
    const { bytes } = this;
    let end = address;
    while (bytes[end] & ALLOCATED) end++;
    return end;
  }

  isFreed(address: number): boolean {
    return (this.bytes[address] & FREED) !== 0;
  }
}
