import { Reader, type Section } from './binary';

/** The code from `address`, counted from the start of the code section, comes from this line. Line 0 is none. */
export interface LineRow {
  address: number;
  path: string;
  line: number;
}

const STANDARD = { extended: 0, copy: 1, advancePc: 2, advanceLine: 3, setFile: 4, constAddPc: 8, fixedAdvancePc: 9 };
const EXTENDED = { endSequence: 1, setAddress: 2 };

/** Reads a DWARF 4 line table, which has a unit for each of the solver's .c files. */
export function readLineTable(bytes: Uint8Array, section: Section): LineRow[] {
  const units: LineRow[][] = [];
  for (const reader = new Reader(bytes, section.start); reader.at < section.end;) units.push(readUnit(reader));
  return units.flat().sort((a, b) => a.address - b.address);
}

/** The files that a unit's debug information names by number, from 1. */
export function readFilePaths(reader: Reader): string[] {
  // The last of the fields before the list of operand counts is their number plus one.
  reader.at += 15;
  const opcodeBase = reader.byte();
  reader.at += opcodeBase - 1;
  return readPaths(reader);
}

function readUnit(reader: Reader): LineRow[] {
  const end = reader.fixed(4) + reader.at;
  // The version, the header's length, and three fields that never vary for WebAssembly.
  reader.at += 9;
  const lineBase = (reader.byte() << 24) >> 24;
  const lineRange = reader.byte();
  const opcodeBase = reader.byte();
  const operandCounts = Array.from({ length: opcodeBase - 1 }, () => reader.byte());
  const paths = readPaths(reader);

  const rows: LineRow[] = [];
  let address = 0;
  let file = 1;
  let line = 1;
  const addRow = (): number => rows.push({ address, path: paths[file - 1] ?? '', line });
  while (reader.at < end) {
    const op = reader.byte();
    if (op >= opcodeBase) {
      address += Math.floor((op - opcodeBase) / lineRange);
      line += lineBase + ((op - opcodeBase) % lineRange);
      addRow();
    } else if (op === STANDARD.extended) {
      const next = reader.unsigned() + reader.at;
      const extended = reader.byte();
      if (extended === EXTENDED.setAddress) address = reader.fixed(4);
      if (extended === EXTENDED.endSequence) {
        line = 0;
        addRow();
        [address, file, line] = [0, 1, 1];
      }
      reader.at = next;
    } else if (op === STANDARD.copy) addRow();
    else if (op === STANDARD.advancePc) address += reader.unsigned();
    else if (op === STANDARD.advanceLine) line += reader.signed();
    else if (op === STANDARD.setFile) file = reader.unsigned();
    else if (op === STANDARD.constAddPc) address += Math.floor((255 - opcodeBase) / lineRange);
    else if (op === STANDARD.fixedAdvancePc) address += reader.fixed(2);
    else for (let left = operandCounts[op - 1]; left > 0; left--) reader.unsigned();
  }
  return rows;
}

function readPaths(reader: Reader): string[] {
  const folders = [''];
  for (let folder = reader.zeroEnded(); folder; folder = reader.zeroEnded()) folders.push(folder);
  const paths: string[] = [];
  for (let name = reader.zeroEnded(); name; name = reader.zeroEnded()) {
    const [folder] = [reader.unsigned(), reader.unsigned(), reader.unsigned()];
    paths.push(`/${folders[folder]}/${name}`);
  }
  return paths;
}
