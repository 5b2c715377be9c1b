// The words for what checked runs find.
import { C_ENTRY_NAME } from '../../solver/entry';
import type { Incident, MemoryFault } from '../../solver/incident';
import { counted, formatCount } from '../../numberText';
import type { IncidentClue } from '../clue';
import { after, GCC_MAY_DIFFER, HARNESS_CRASHES, type Wording, type WordingContext } from './phrases';

type FaultOf<Kind> = Extract<MemoryFault, { kind: Kind }>;

/** Undefined for an incident that is not from a checked run. */
export function wordMemoryIncident(
  { incident, call, endedRun }: IncidentClue,
  { seed }: WordingContext,
): Wording | undefined {
  if (!incident.memory) return undefined;
  const time = incident.isOffPath
    ? `(seed ${seed}, in an extra run, where the earlier mistake had no effect)`
    : after(seed, call);
  const { title, message, hint } = wordFault(incident.memory, incident, time);
  const effects = [
    endedRun && 'The run crashed on this line.',
    incident.crashesHarness ? HARNESS_CRASHES : !endedRun && incident.code !== 'memory-leak' && GCC_MAY_DIFFER,
  ];
  return { title, message: [message, ...effects.filter(Boolean)].join(' '), hint };
}

function wordFault(fault: MemoryFault, { name, access }: Incident, time: string): Wording {
  const subject = fault.via ? `On this line, ${fault.via}` : 'This line';
  const verb = access === 'write' ? 'writes to' : 'reads';
  const variable = name ? `'${name}'` : 'a variable';
  const block = name ? `the memory allocated for '${name}'` : 'a block of allocated memory';
  const file = name ? `the file '${name}'` : 'a file';
  switch (fault.kind) {
    case 'overrun':
      return wordOverrun(fault, `${subject} ${access}s`, fault.of === 'block' ? block : name && variable, time);
    case 'wild-pointer':
      return {
        title: 'Pointer outside any variable',
        message: `${subject} ${verb} memory that belongs to no variable ${time}.`,
        hint: 'Is an index much too large, or negative? Check where the pointer and the index get their values.',
      };
    case 'freed':
      return {
        title: 'Used memory after free',
        message: `${subject} ${verb} ${block} after it was freed ${time}.`,
        hint: 'After free or realloc, the old pointer must not be used. Read what you still need before you free it.',
      };
    case 'closed':
      return {
        title: 'Used a closed file',
        message: `${subject} uses ${file} after it was closed ${time}.`,
        hint: 'Call fclose once, after the last use of the file.',
      };
    case 'returned':
      return {
        title: 'Used a local variable after return',
        message: `${subject} ${verb} ${name ? `${variable}, ` : ''}a local variable of ${fault.from ? `'${fault.from}'` : 'a function'}, after that function returned ${time}.`,
        hint: 'A local variable exists only until its function returns. Can you declare the variable in the calling function, or can the function return a copy?',
      };
    case 'out-of-scope':
      return {
        title: 'Used a variable outside its block',
        message: `${subject} ${verb} ${variable} through a pointer, after the end of its { } block ${time}.`,
        hint: 'A variable exists only until the } of its block. Where must you declare it, so that it still exists when you use the pointer?',
      };
    case 'freed-twice':
      return {
        title: 'Freed memory twice',
        message: `${subject} frees ${block}, which was already freed ${time}.`,
        hint: 'Each malloc needs exactly one free. Do two pointers point to the same block, or does this line run twice?',
      };
    case 'closed-twice':
      return {
        title: 'Closed a file twice',
        message: `This line closes ${file}, which was already closed ${time}.`,
        hint: 'Each fopen needs exactly one fclose.',
      };
    case 'not-allocated':
      return {
        title: 'Freed memory that is not from malloc',
        message: `${subject} frees ${name ? `${variable}, which` : 'memory that'} did not come from malloc ${time}.`,
        hint: 'Call free only on memory from malloc, calloc or realloc. Do not call it on other variables or strings.',
      };
    case 'inside-block':
      return {
        title: 'Freed a pointer that has moved',
        message: `${subject} frees a pointer that does not point to the start of ${block} ${time}.`,
        hint: 'free needs exactly the pointer that malloc returned. Do not change that pointer. Change a copy of it instead.',
      };
    case 'unset':
      return wordUnset(fault, name, time);
    case 'no-return':
      return {
        title: 'A function ends without return',
        message: `The function '${name}' reached its end without returning a value, ${name === C_ENTRY_NAME ? 'so the answer is an unknown point' : 'and the solver used the result'} ${time}.`,
        hint: 'Follow every path through the function, including each "if" and "else". Does each path end in a return with a value?',
      };
    case 'literal':
      return {
        title: 'Changed a string literal',
        message: `${subject} writes to a string literal (text in double quotes), which cannot be changed ${time}.`,
        hint: 'char *text = "..." points to text that cannot be changed. char text[] = "..." makes a copy that you can change.',
      };
    case 'constant':
      return {
        title: 'Changed a constant',
        message: `${subject} writes to ${variable}, which is const and cannot be changed ${time}.`,
        hint: 'If the value must change, remove const from its declaration, or change a copy.',
      };
    case 'overflow':
      return {
        title: 'Integer overflow',
        message: `This line calculates ${fault.calculation} ${time}. The ${fault.isDivision ? 'result of the division' : 'result'} does not fit in the type ${fault.type}, whose largest value is ${fault.max}.`,
        hint: 'How large can each part of this calculation get? Make the numbers smaller first, or use a larger type such as long long or double.',
      };
    case 'leak':
      return {
        title: 'Memory is never freed',
        message: `The memory that this line allocates${name ? ` for ${variable}` : ''} is never freed, so the program uses more memory with each seed. The program lost ${counted(fault.bytes, 'byte')} in one run ${time}.`,
        hint: 'The harness runs all seeds in one program. Free each block when you no longer need it, before every return.',
      };
  }
}

function wordOverrun(fault: FaultOf<'overrun'>, action: string, name: string | undefined, time: string): Wording {
  const { of, bytes, offset, elementBytes, hasRows, via } = fault;
  const target = name ?? { literal: 'a string literal', variable: 'a variable', array: 'an array', block: '' }[of];
  const side = offset < 0 ? 'before the start' : 'past the end';
  const length = Math.floor(bytes / (elementBytes ?? 1));
  const size = counted(bytes, 'byte');
  const room = !elementBytes
    ? `It has ${size}`
    : of === 'block'
      ? `It has ${size}, which is room for ${counted(length, 'element')}`
      : `It has ${counted(length, hasRows ? 'row' : 'element')}`;
  const index =
    elementBytes && !via
      ? `, and this line uses ${hasRows ? 'row' : 'index'} ${Math.floor(offset / elementBytes)}`
      : '';
  return {
    title:
      of === 'block'
        ? 'Outside the allocated memory'
        : of === 'variable'
          ? 'Outside the variable'
          : 'Outside the array',
    message: `${action} ${side} of ${target} ${time}. ${room}${index}.`,
    hint: overrunHint(fault, length),
  };
}

function overrunHint({ of, offset, elementBytes, via }: FaultOf<'overrun'>, length: number): string {
  if (offset < 0) return 'Indexes start at 0. Can the index be negative here, for example next to an edge?';
  if (via === 'generate_view')
    return 'A view needs VIEW_SIZE rows of VIEW_SIZE floats: float view[VIEW_SIZE][VIEW_SIZE].';
  if (via && /str|printf|puts|gets|scanf/.test(via)) {
    return "A string needs room for all its characters, and for the '\\0' that ends it.";
  }
  if (of === 'block') {
    return 'malloc counts bytes, not elements: did you multiply by sizeof? Does your loop need < or <=? Is the block large enough for every landscape?';
  }
  if (via) return `${via} does not know how large your array is. Check the size that you give it.`;
  if (of === 'variable' || !elementBytes)
    return 'A pointer does not know the size of the memory that it points to. What was passed here?';
  return `An array of ${formatCount(length)} ends at index ${length - 1}. Does your loop need < or <=? Also check any size that you pass with the array.`;
}

function wordUnset({ of, via, isAnswer }: FaultOf<'unset'>, name: string | undefined, time: string): Wording {
  const part = { variable: '', pointer: 'the pointer ', array: 'an element of ', struct: 'a field of ' };
  const value =
    of === 'block'
      ? `memory that was allocated${name ? ` for '${name}'` : ''} but never given a value`
      : name
        ? `${part[of]}'${name}', which was never given a value`
        : 'a value that was never set';
  const subject = isAnswer ? 'The point that this line returns' : via ? `This call to ${via}` : 'This line';
  const hints = {
    variable: 'A local variable does not start at 0. Is it given a value on every path that leads to this line?',
    pointer: 'A pointer must point to something before you use it. Where should this one get its value?',
    array:
      'The elements of a local array do not start at 0. Does every element get a value before you read it? Check the first and the last one too.',
    struct: 'The fields of a local struct do not start at 0. Is each one set on every path that leads to this line?',
    block: 'malloc and realloc do not fill new memory with 0. Set it before you read it, or use calloc.',
  };
  return { title: 'Used an uninitialized value', message: `${subject} depends on ${value} ${time}.`, hint: hints[of] };
}
