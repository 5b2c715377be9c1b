import type { Incident } from '../../solver/incident';
import { formatCount } from '../../words';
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

export function wordIncident(clue: IncidentClue, context: WordingContext): Wording {
  const { title, message, hint } = wordMemoryIncident(clue, context) ?? wordScoredIncident(clue, context);
  const { crashCall, landscapeIndex, incident } = clue;
  const crash =
    crashCall === undefined
      ? ''
      : ` The run ended with a crash on this line${crashCall > 0 ? `, after call ${formatCount(crashCall)}` : ''}.`;
  const mixUp = `${incident.index} looks like a ${landscapeIndex} of the landscape. A view has its own rows and columns, 0 to ${Number(incident.length) - 1}, wherever it is on the landscape.`;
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
        ? ` The run continued, using whatever was in that memory. ${incident.crashesHarness ? HARNESS_CRASHES : GCC_MAY_DIFFER}`
        : ' There is no value there, only undefined.';
      const effect = endedRun ? ' The run crashed on this line.' : clue.crashCall === undefined ? continued : '';
      return {
        title: 'Index outside the array',
        message: `${subject} ${badIndex(incident)} ${time}.${effect}`,
        hint: boundsHint(incident),
      };
    }
    case 'null-pointer':
      return isC
        ? {
            title: 'Used a null pointer',
            message: `${subject} reads or writes through a pointer that is NULL ${time}.`,
            hint: 'A pointer must point to something before you use * or -> on it. Where should this one get its value, and does that always happen?',
          }
        : {
            title: 'Used a value that is not there',
            message: `${subject} uses undefined or null as if it were an object or array ${time}. ${sentence(detail ?? 'That ended the run')}`,
            hint: 'Look at the name before the . or [ here. Where should it get its value, and does that always happen?',
          };
    case 'divide-by-zero':
      return {
        title: 'Divided by zero',
        message: `${subject} divides by zero, with / or % ${time}.${detail && !isC ? ` ${sentence(detail)}` : ''}`,
        hint: 'When can the divisor be 0? Think of a view that is flat, or that is off the map.',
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
          ? `The solver did more work than its limit of ${detail} allows, and was stopped ${time}.`
          : `The solver kept running${stack.length > 0 ? ' here' : ''} without making a call or returning, and was stopped ${time}.`,
        hint: `What has to change for this loop to end, and does anything inside the loop change it? A view does not change until you call ${view} again.`,
      };
    case 'assertion-failed':
      return {
        title: 'An assertion failed',
        message: `${detail ? `The assertion "${detail}"` : 'An assertion'} failed ${time}.`,
        hint: 'Something that you expected to be true was not. Replay the seed up to this call to see what the solver had in view.',
      };
    case 'exit-called':
      return {
        title: 'Ended the program',
        message: `The solver called ${isC ? 'exit' : 'process.exit'}(${incident.status ?? ''}) instead of returning a point ${time}.${isC ? " In the course's harness, that ends the whole evaluation." : ''}`,
        hint: `Only the point that ${solver} returns is scored. How can the answer get back to its return statement?`,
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
          ? 'Most crashes come from an index or a pointer that is out of range, sometimes well before the crash. Fix any other warnings first.'
          : 'Replay the seed to see what the solver did last.',
      };
    case 'reads-stdin':
      return {
        title: 'Waits for the keyboard',
        message: `${subject} reads from standard input ${time}. Here it gets no input and continues. In a terminal it would wait for someone to type.`,
        hint: 'Nobody types while your solver is marked. Remove the pause, and step through the replay instead.',
      };
    case 'clock-seeded':
      return {
        title: 'Uses the clock for random numbers',
        message: isC
          ? `${subject} ${detail ? `${detail} (seed ${seed})` : `seeds rand() from the clock ${time}`}. Here the clock starts at the same time in every run, so runs repeat. In the course's harness, your score can change each time you run it.`
          : `${subject} makes random numbers from the clock ${time}. Here the clock starts at the same time in every run, so those numbers are the same on every landscape.`,
        hint: isC
          ? 'rand() gives random numbers without any help from the clock. The time is the same for a whole second, and many landscapes run in that second.'
          : 'Math.random() and rand() are seeded for you, differently for each landscape.',
      };
    case 'missing-return': {
      const name = incident.name ?? detail ?? stack[0]?.name;
      return isC || !endedRun
        ? missingReturn(
            `${name ? `The function '${name}'` : 'A function'} reached its end without returning a value ${time}.`,
            isC,
          )
        : {
            title: 'Returned no point',
            message: `${solver} ${detail ?? 'ended without returning anything'} ${time}.`,
            hint: `Every way out of ${solver} must return a point such as { x: 3, y: 4 }, where x is the column and y the row.`,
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
      message: `The function '${recursive.name}' kept calling itself, and the stack was full ${time}.`,
      hint: 'A recursive function needs a case in which it stops. Is that case always reached, on a plateau too?',
    };
  }
  const where = stack[0]?.name ? ` in the function '${stack[0].name}'` : '';
  return {
    title,
    message: `The stack was full${where} ${time}.`,
    hint: isC
      ? 'Is a local array very large? Make it smaller, or static. Or does a function call itself without end?'
      : 'Does a function call itself without end?',
  };
}

export function missingReturn(fact: string, isC: boolean): Wording {
  return {
    title: 'A function ends without return',
    message: `${fact} The caller then gets an unknown value.${isC ? ` ${GCC_MAY_DIFFER}` : ''}`,
    hint: 'Follow every path through the function, including each if and else. Does each one end in a return with a value?',
  };
}

function badIndex({ index, length, name }: Incident): string {
  const array = name ? `the array '${name}'` : 'an array';
  if (index === undefined) return `uses memory outside ${array}`;
  if (length === undefined) return `uses index ${index}, which is outside ${array}`;
  return `uses index ${index} of ${array}${name ? ',' : ''} whose indexes go from 0 to ${length - 1}`;
}

function boundsHint({ index, length }: Incident): string {
  if (index === undefined)
    return 'Is an index much too large, or negative? Check where the index and the pointer get their values.';
  if (!Number.isInteger(index)) {
    return 'An index must be a whole number. In JavaScript, / does not round: 11 / 2 is 5.5.';
  }
  if (index < 0) {
    return 'Indexes start at 0. Is this a distance from the centre, or a neighbour of a cell on the edge?';
  }
  if (index === length) {
    return `An array of ${length} ends at index ${index - 1}. Should a <= in your loop be <? Or does a + 1 go past the edge?`;
  }
  return 'How large can this index get, and how many elements did you give the array?';
}
