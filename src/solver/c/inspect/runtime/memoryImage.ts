const PAGE_BYTES = 8192;
const ZEROS = Buffer.alloc(PAGE_BYTES);

/** A copy of a memory, in pages. Equal pages are shared with an earlier image, so an image costs what has changed. */
export type MemoryImage = readonly Buffer[];

/** Nothing below `changedFrom` has been written since the first image. */
export function takeImage(bytes: Uint8Array, earlier: MemoryImage = [], changedFrom: number = 0): MemoryImage {
  const pages = earlier.slice(0, Math.floor(changedFrom / PAGE_BYTES));
  for (let at = pages.length * PAGE_BYTES; at < bytes.length; at += PAGE_BYTES) {
    const page = bytes.subarray(at, at + PAGE_BYTES);
    const same = [earlier[pages.length] ?? ZEROS, pages.at(-1)].find((other) => other?.equals(page));
    pages.push(same ?? Buffer.from(page));
  }
  return pages;
}

export function restoreImage(bytes: Uint8Array, image: MemoryImage, changedFrom: number): void {
  for (let index = Math.floor(changedFrom / PAGE_BYTES); index * PAGE_BYTES < bytes.length; index++) {
    const page = bytes.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES);
    const saved = image[index] ?? ZEROS;
    // Writing would make the system supply pages that the solver has never touched.
    if (!saved.equals(page)) page.set(saved);
  }
}

/** The bytes that some images take together. */
export function sizeOfImages(images: MemoryImage[]): number {
  const pages = new Set<Buffer>();
  images.forEach((image) => image.forEach((page) => pages.add(page)));
  return pages.size * PAGE_BYTES;
}
