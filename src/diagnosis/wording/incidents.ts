import type { Incident } from '../../solver/incident';
import type { IncidentClue } from '../clue';
import { after, API_NAMES, GCC_MAY_DIFFER, sentence, type WordingContext, type Wording } from './phrases';

export function wordIncident({ incident, call, endedRun }: IncidentClue, { seed, language }: WordingContext): Wording {
  const { detail, stack } = incident;
  const time = after(seed, call);
  const isC = language === 'c';
  const { solver, view } = API_NAMES[language];
  const subject = stack.length > 0 ? 'This line' : 'The solver';
  switch (incident.code) {
    case 'out-of-bounds': {
      const effect = endedRun
        ? 'The run crashed on this line.'
        : isC
          ? `The run went on with whatever lay there. ${GCC_MAY_DIFFER}`
          : 'There is no value there, only undefined.';
      return {
        title: 'Index outside the array',
        message: `${subject} ${reach(incident)} ${time}. ${effect}`,
        hint: boundsHint(incident),
      };
    }
    case 'null-pointer':
      return isC
        ? {
            title: 'Used a null pointer',
            message: `${subject} reads or writes through a pointer that is NULL ${time}.`,
            hint: 'A pointer must point at something before you use * or -> on it. Where should this one get its value, and does that always happen?',
          }
        : {
            title: 'Used a value that is not there',
            message: `${subject} uses undefined or null as if it were an object or array ${time}. ${sentence(detail ?? 'That ended the run')}`,
            hint: 'Look at what stands before the . or [ here. Where should it get its value, and does that always happen?',
          };
    case 'divide-by-zero':
      return {
        title: 'Divided by zero',
        message: `${subject} divides by zero, with / or % ${time}.${detail && !isC ? ` ${sentence(detail)}` : ''}`,
        hint: 'When can the divisor be 0? Think of a view that is flat, or that lies off the map.',
      };
    case 'stack-overflow':
      return {
        title: 'Ran out of stack',
        message: `${stack[0]?.name ? `The function '${stack[0].name}'` : 'The solver'} ran out of stack ${time}: too many function calls were open at once${isC ? ', or a local array is too large' : ''}.`,
        hint: 'A function that calls itself needs a case in which it stops. Is that case always reached, on a plateau too?',
      };
    case 'out-of-memory':
      return {
        title: 'Ran out of memory',
        message: `The solver asked for more memory than it may have ${time}.${detail ? ` Its last request was for ${detail}.` : ''}`,
        hint: isC
          ? 'Does a loop keep calling malloc without free, or is a size far larger than you meant?'
          : 'Does a loop keep adding to an array, or is a size far larger than you meant?',
      };
    case 'infinite-loop':
      return {
        title: 'Stuck in a loop',
        message: detail
          ? `The solver was still running after ${detail}, and was stopped ${time}.`
          : `The solver kept running${stack.length > 0 ? ' here' : ''} without making a call or returning, and was stopped ${time}.`,
        hint: `What has to change for this loop to end, and does anything inside it change that? A view stays as it is until you call ${view} again.`,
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
          ? 'Most crashes come from an index or a pointer that is out of range, sometimes well before the crash. Mend any other warnings first.'
          : 'Replay the seed to see what the solver did last.',
      };
    case 'reads-stdin':
      return {
        title: 'Waits for the keyboard',
        message: `${subject} reads from standard input ${time}. Here it gets nothing and goes on; in a terminal it would wait for someone to type.`,
        hint: 'Nobody types while your solver is marked. Remove the pause, and step through the replay instead.',
      };
    case 'clock-seeded':
      return {
        title: 'Takes its luck from the clock',
        message: isC
          ? `${subject} seeds the random numbers from the clock ${time}. The clock stands still here so that runs repeat, but in the course's harness your score will change from run to run.`
          : `${subject} makes its random numbers from the clock ${time}. Here the clock starts at the same time for every seed, so that runs repeat, and so those numbers are the same on every landscape.`,
        hint: isC
          ? 'The harness has seeded rand() already. Seeding it again within the same second repeats the same numbers.'
          : 'Math.random() and rand() are seeded for you, differently for each landscape.',
      };
    case 'missing-return': {
      const name = detail ?? stack[0]?.name;
      return isC || !endedRun
        ? missingReturn(
            `${name ? `The function '${name}'` : 'A function'} reached its end without returning a value ${time}.`,
          )
        : {
            title: 'Returned no point',
            message: `${solver} ${detail ?? 'ended without returning anything'} ${time}.`,
            hint: `Every way out of ${solver} must return a point such as { x: 3, y: 4 }, where x is the column and y the row.`,
          };
    }
  }
}

export function missingReturn(fact: string): Wording {
  return {
    title: 'A function ends without return',
    message: `${fact} What its caller gets is a matter of luck. ${GCC_MAY_DIFFER}`,
    hint: 'Follow every way through the function, each if and else too. Does each end in a return with a value?',
  };
}

function reach({ index, length }: Incident): string {
  if (index === undefined) return 'reaches outside an array';
  if (length === undefined) return `uses index ${index}, which is outside its array`;
  return `uses index ${index} of an array whose indexes go from 0 to ${length - 1}`;
}

function boundsHint({ index, length }: Incident): string {
  if (index !== undefined && !Number.isInteger(index)) {
    return 'An index must be a whole number. In JavaScript, / does not round: 11 / 2 is 5.5.';
  }
  if (index !== undefined && index < 0) {
    return 'Indexes start at 0. Is this a distance from the centre, or a neighbour of a cell on the edge?';
  }
  if (index !== undefined && index === length) {
    return `An array of ${length} ends at index ${index - 1}. Check < against <= in your loop, and any + 1 in the index.`;
  }
  return "How large can this index get? A view has its own rows and columns, which are not the landscape's.";
}
