import type { Incident } from '../../solver/incident';
import { formatCount } from '../../numberText';
import type { IncidentClue } from '../clue';
import { wordMemoryIncident } from './memory';
import {
  after,
  API_NAMES,
  GCC_MAY_DIFFER,
  HARNESS_CRASHES,
  sentence,
  type WordingContext,
  type Wording,
} from './phrases';

const STRAY_EFFECTS = {
  read: 'using an unknown value from that memory',
  write: 'but this can change other variables',
  unknown: 'using memory that is not part of the array',
};

export function wordIncident(clue: IncidentClue, context: WordingContext): Wording {
  const { title, message, hint } = wordMemoryIncident(clue, context) ?? wordScoredIncident(clue, context);
  const { call, crashCall, landscapeIndex, incident } = clue;
  const crash =
    crashCall === undefined
      ? ''
      : crashCall > call
        ? ` The run crashed on this line later, after call ${formatCount(crashCall)}.`
        : ' The run crashed on this line.';
  const mixUp = `${incident.index} looks like a ${landscapeIndex} of the landscape. A view has its own rows and columns, and they always go from 0 to ${Number(incident.length) - 1}.`;
  return { title, message: message + crash, hint: landscapeIndex ? mixUp : hint };
}

function wordScoredIncident(clue: IncidentClue, { seed, language }: WordingContext): Wording {
  const { incident, call, endedRun } = clue;
  const { detail, stack } = incident;
  const time = after(seed, call);
  const isC = language === 'c';
  const { solver, view } = API_NAMES[language];
  const subject = stack.length > 0 ? 'This line' : 'The solver';
  switch (incident.code) {
    case 'out-of-bounds': {
      const continued = isC
        ? ` The run continued, ${STRAY_EFFECTS[incident.access ?? 'unknown']}. ${incident.crashesHarness ? HARNESS_CRASHES : GCC_MAY_DIFFER}`
        : ' There is no value there, only undefined.';
      const range =
        incident.length && incident.index !== undefined ? ` Its indexes go from 0 to ${incident.length - 1}.` : '';
      const effect = endedRun ? ' The run crashed on this line.' : clue.crashCall === undefined ? continued : '';
      return {
        title: 'Index outside the array',
        message: `${subject} ${badIndex(incident)} ${time}.${range}${effect}`,
        hint: boundsHint(incident),
      };
    }
    case 'null-pointer':
      return isC
        ? {
            title: 'Used a null pointer',
            message: `${subject} reads or writes through a pointer that is NULL ${time}.`,
            hint: 'A pointer must point to something before you use * or -> on it. Where should this pointer get its value? Does that always happen?',
          }
        : {
            title: 'Used a value that is not there',
            message: `${subject} uses undefined or null as if it were an object or array ${time}. ${sentence(detail ?? 'That ended the run')}`,
            hint: 'Look at the name before the . or [ here. Where should it get its value? Does that always happen?',
          };
    case 'divide-by-zero':
      return {
        title: 'Divided by zero',
        message: `${subject} divides by zero ${time}.${detail && !isC ? ` ${sentence(detail)}` : ''}`,
        hint: 'When can the number after / or % be 0? Think of a flat view, or a view outside the landscape.',
      };
    case 'stack-overflow':
      return stackOverflow(incident, time, isC);
    case 'out-of-memory':
      return {
        title: 'Ran out of memory',
        message: `The solver asked for more memory than the limit allows ${time}.${detail ? ` Its last request was for ${detail}.` : ''}`,
        hint: isC
          ? 'Does a loop keep calling malloc without free, or is a size much larger than you meant?'
          : 'Does a loop keep adding to an array, or is a size much larger than you meant?',
      };
    case 'infinite-loop':
      return {
        title: 'Stuck in a loop',
        message: detail
          ? `The solver went over its work limit of ${detail}, and was stopped ${time}.`
          : `The solver kept running${stack.length > 0 ? ' here' : ''} without making a call or returning, and was stopped ${time}.`,
        hint: `What must change for this loop to end? Does anything inside the loop change it? A view does not change until you call ${view} again.`,
      };
    case 'assertion-failed':
      return {
        title: 'An assertion failed',
        message: `${detail ? `The assertion "${detail}"` : 'An assertion'} failed ${time}.`,
        hint: 'The condition in your assert was false. Replay the seed to see the last view before this happened.',
      };
    case 'exit-called':
      return {
        title: 'Ended the program',
        message: `The solver called ${isC ? 'exit' : 'process.exit'}(${incident.status ?? ''}) instead of returning a point ${time}.${isC ? " In the course's harness, that ends the whole evaluation." : ''}`,
        hint: `Only the point that ${solver} returns is scored. How can you pass the answer back, so that ${solver} can return it?`,
      };
    case 'uncaught-exception':
      return {
        title: 'Stopped by an error',
        message: `The solver stopped with an error ${time}. ${sentence(detail ?? 'It gave no reason')}`,
        hint: 'Check the values that this line uses. Print them with console.log, and read them call by call in the replay.',
      };
    case 'crashed':
      return {
        title: 'Crashed',
        message: `The solver crashed ${time}${detail ? `: ${sentence(detail)}` : '.'}`,
        hint: isC
          ? 'Most crashes come from an index or a pointer that is outside its array, often earlier in the run. Fix any other warnings first.'
          : 'Replay the seed to see what the solver did last.',
      };
    case 'reads-stdin':
      return {
        title: 'Waits for the keyboard',
        message: `${subject} reads from the keyboard ${time}. In this evaluation it gets no input and continues. In a terminal it would wait for someone to type.`,
        hint: 'Nobody types while your solver is marked (graded). Remove the code that reads input. To go through a run slowly, use the replay.',
      };
    case 'clock-seeded':
      return {
        title: 'Uses the clock for random numbers',
        message: isC
          ? `${subject} ${detail ? `${detail} (seed ${seed})` : `uses the clock to set the start value of rand() ${time}`}. In this evaluation the clock starts at the same time in every run, so the score stays the same. With the course's harness, your score can change each time you run it.`
          : `${subject} makes random numbers from the clock ${time}. In this evaluation the clock starts at the same time in every run, so those numbers are the same on every landscape.`,
        hint: isC
          ? detail
            ? 'The time is not a random number. Use rand(). The harness has already set its start value for you.'
            : 'The harness has already set the start value of rand(), so you do not need srand. time() changes only once a second. In that second, each srand(time(NULL)) makes rand() repeat the same numbers.'
          : 'Math.random() and rand() already have a start value, which is different for each landscape.',
      };
    case 'missing-return': {
      const name = incident.name ?? detail ?? stack[0]?.name;
      return isC || !endedRun
        ? missingReturn(
            `${name ? `The function '${name}'` : 'A function'} reached its end without returning a value ${time}. The caller got an unknown value.${isC ? ` ${GCC_MAY_DIFFER}` : ''}`,
          )
        : {
            title: 'Returned no point',
            message: `${solver} ${detail ?? 'ended without returning anything'} ${time}.`,
            hint: `${solver} must always return a point such as { x: 3, y: 4 }, where x is the column and y is the row.`,
          };
    }
    default:
      // Only a checked run finds the others, and it always says more.
      return { title: 'Memory error', message: `${subject} uses memory wrongly ${time}.`, hint: 'Check its pointers.' };
  }
}

function stackOverflow({ stack }: Incident, time: string, isC: boolean): Wording {
  const title = 'Stack overflow';
  const recursive = stack.find(({ name }, index) => stack.findIndex((frame) => frame.name === name) < index);
  if (recursive) {
    return {
      title,
      message: `The function '${recursive.name}' kept calling itself, and the stack (the memory for function calls and local variables) was full ${time}.`,
      hint: 'A function that calls itself needs a case in which it stops. Does it always reach that case, even on a plateau?',
    };
  }
  const where = stack[0]?.name ? ` in the function '${stack[0].name}'` : '';
  return {
    title,
    message: `The stack (the memory for function calls and local variables) was full${where} ${time}.`,
    hint: isC
      ? 'Is a local array very large? Make it smaller, or declare it as static. Or does a function call itself for ever?'
      : 'Does a function call itself for ever?',
  };
}

export function missingReturn(message: string): Wording {
  return {
    title: 'A function ends without return',
    message,
    hint: 'Follow every path through the function, including each "if" and "else". Does each path end in a return with a value?',
  };
}

function badIndex({ index, length, name }: Incident): string {
  const array = name ? `the array '${name}'` : 'an array';
  if (index === undefined) return `uses memory outside ${array}`;
  return length ? `uses index ${index} of ${array}` : `uses index ${index}, which is outside ${array}`;
}

function boundsHint({ index, length }: Incident): string {
  if (index === undefined)
    return 'Is an index much too large, or negative? Check where the index and the pointer get their values.';
  if (!Number.isInteger(index)) {
    return 'An index must be a whole number. In JavaScript, / does not round: 11 / 2 is 5.5.';
  }
  if (index < 0) {
    return 'Indexes start at 0. Can this index be negative? Think of a distance from the centre, or the neighbour of a cell on the edge.';
  }
  if (index === length) {
    return `An array of ${length} ends at index ${index - 1}. Does your loop use <= where it needs <? Do you add 1 to the last index? Or is the array too small?`;
  }
  return 'How large can this index get, and how many elements did you give the array?';
}
