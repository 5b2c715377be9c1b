// Adapts wasi-libc, the C library that comes with the compiler.

/** Left out of the C library, so that the engine supplies their functions. */
const HOST_MEMBERS = ['rand', 'random', 'assert', 'abort'].map((name) => `${name}.c.obj/`);
const ARCHIVE = { signatureBytes: 8, headerBytes: 60, index: '/' };

/** include/platform.h defines the types that these bring in. */
const HEADER_EDITS = [
  // A solver's size_t has 64 bits, and the library was built with 32. Through a pointer it uses the low half.
  [/typedef long ssize_t;/, 'typedef __INT64_TYPE__ ssize_t;'],
  [/\b(s?size_t)\b(?!;| \*)/g, '__$1'],
  [/#define _Addr long|#define _Int64 long long/g, (definition) => definition.replace(/long.*/, '__INT64_TYPE__')],
  [/(?<=typedef (unsigned )?)long long(?= (time|clock|suseconds|off|ino|dev|blkcnt)_t;)/, '__INT64_TYPE__'],
  [/typedef long sig_atomic_t;/, 'typedef int sig_atomic_t;'],
  // The prelude may make these names macros, and the brackets keep a macro from expanding.
  [/(?<=size_t )(strlen|strnlen|strspn|strcspn)\b/g, '($1)'],
  [/UINTPTR_MAX == UINT64_MAX/g, '__SIZEOF_LONG__ == 8'],
  [/\(\(clock_t\)1000000000\)/, '((clock_t)1000000)'],
  [/^_Static_assert\(.*witx.*/gm, ''],
  // glibc leaves these names free for a solver.
  [/#define _XOPEN_SOURCE 700/, '#define _POSIX_C_SOURCE 200809L'],
  [/^.*(\bHUGE\b|\bstrlc(py|at)\b).*$/gm, ''],
  // The runtime has tmpfile. A solver may include setjmp.h without using it.
  [/(?<=tmpfile\(void\)) __attribute__.*;/, ';'],
  [/#error Setjmp.*/, ''],
];

function adaptHeader(data = new Uint8Array()) {
  const text = HEADER_EDITS.reduce((edited, edit) => edited.replace(...edit), Buffer.from(data).toString());
  return Buffer.from(text);
}

function membersOf(archive) {
  const members = [];
  for (let at = ARCHIVE.signatureBytes, end; at < archive.length; at = end) {
    const header = archive.toString('latin1', at, at + ARCHIVE.headerBytes);
    const size = Number(header.slice(48, 58));
    end = at + ARCHIVE.headerBytes + size + (size % 2);
    members.push({ name: header.slice(0, 16).trim(), bytes: archive.subarray(at, end) });
  }
  return members;
}

/** Also drops the archive's index, whose offsets would be wrong, and which the linker does not need. */
function withoutHostMembers(archive) {
  const unwanted = new Set([ARCHIVE.index, ...HOST_MEMBERS]);
  const kept = membersOf(archive).filter(({ name }) => !unwanted.delete(name));
  if (unwanted.size > 0) throw new Error(`The C library has no member ${[...unwanted].join(', ')}.`);
  return Buffer.concat([archive.subarray(0, ARCHIVE.signatureBytes), ...kept.map(({ bytes }) => bytes)]);
}

/** The names that an archive defines. Its index is a count, as many offsets, and then the names. */
function namesIn(archive) {
  const index = membersOf(archive)[0].bytes.subarray(ARCHIVE.headerBytes);
  return index.toString('latin1', 4 + 4 * index.readUInt32BE(0)).match(/\b[a-z]\w*/g);
}

module.exports = { adaptHeader, namesIn, withoutHostMembers };
