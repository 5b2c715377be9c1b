// Where things are in a checked program's memory. toolchain/checked/shadow.h has the same numbers.
// The stack and the globals come first, as in a scored program, and then the heap. Few of its pages are ever touched.

/** Frames that outlive their functions, by which a use after return is seen. */
export const FRAMES_START = 0x7800000;
/** Where accesses outside an array are sent. */
export const SCRATCH_START = 0x7f00000;
export const SCRATCH_BYTES = 0x20000;
/** A byte for each byte, which says which of its bits were never set. */
export const UNSET_SHADOW = 0x8000000;
/** A word for each word, which says where its unset bits came from. */
export const ORIGIN_SHADOW = 0x10000000;
/** A byte for each 8 bytes, which says how many of them may be used, or why none may. */
export const ADDRESS_SHADOW = 0x18000000;
export const MEMORY_BYTES = ADDRESS_SHADOW + UNSET_SHADOW / 8;

/** Values of the address shadow. */
export const SHADOW = { redzone: 0xfa, freed: 0xfd, returned: 0xf5, outOfScope: 0xf8 };
/** The first word of a frame, or of the header of a variable-length array. */
export const HEADER = { liveFrame: 0x41b58ab3, returnedFrame: 0x45e0360e, array: 0x564c4121 };
/** An origin is the address of a variable's name, or one of these plus the number of a variable or of an allocation. */
export const ORIGIN = { result: 0x20000000, allocation: 0x40000000 };
/** An access is its size plus these flags. `element` is set where an index counts in values of that size. */
export const ACCESS = { sizeMask: 0xffffff, write: 1 << 24, pointer: 1 << 25, element: 1 << 26 };
