// Random solvers with no undefined behaviour. Every value that one calculates decides where it looks next.
import fs from 'node:fs';
import path from 'node:path';
import { FIXTURES } from '../../support/engine';
import { anyValueOf, RandomExpressions, TYPES, typeNamed } from './randomExpressions';
import { including } from './support';

const STRIDER = fs.readFileSync(path.join(FIXTURES, 'solvers', 'strider.c'), 'utf8');

const HEAD = `${including('stddef', 'stdint', 'string')}${STRIDER.replace('find_highest_point', 'climb')}
#define ROLL(sides) (rand() % (sides))
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define SWAP(type, a, b) do { type kept = (a); (a) = (b); (b) = kept; } while (0)
#define LOOK(view) generate_view(view, ROLL(100), rand() % 100)

static void show(uint64_t value) {
  float view[VIEW_SIZE][VIEW_SIZE];
  generate_view(view, value % 97, value % 89);
}

static int by_last_digit(const void *a, const void *b) {
  return (int)(*(const long *)a % 10 - *(const long *)b % 10);
}
`;

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** `below` gives a random whole number under its limit. */
export function randomSolver(below: (limit: number) => number) {
  const random = new RandomExpressions(below);
  const value = (depth?: number, draws?: boolean) => random.integer(depth, draws).text;
  const anyType = () => random.pick(TYPES).name;

  const functions = times(3, (index) => {
    const [type, a, b] = times(3, () => random.pick(TYPES));
    random.variables = [anyValueOf('a', a), anyValueOf('b', b)];
    const body = value(2, false);
    random.functions.push({ name: `mix${index}`, type }, { name: `MIX${index}`, type });
    return `${type.name} mix${index}(${a.name} a, ${b.name} b) { return ${body} ^ a ^ (b / 2); }
#define MIX${index}(a, b) mix${index}(${random.pick(['a, b', 'b, a'])})`;
  });

  const declared = (prefix: string, count: number) =>
    times(count, (index) => anyValueOf(prefix + index, random.pick(TYPES)));
  const [globals, locals, fields] = [declared('global', 3), declared('local', 5), declared('field', 2 + below(3))];
  const declarations = (variables: typeof locals) =>
    variables.map(({ text, type }) => `${type.name} ${text};`).join(' ');
  const [cell, cells] = [random.pick(TYPES), 1 + below(5)];
  const record = `typedef struct { ${declarations(fields)} unsigned flags : ${1 + below(20)}; ${cell.name} cells[${cells}]; } record;
struct node { record value; struct node *next; };
record changed(record old, long by) { old.field0 = old.field1 ^ by; old.flags++; return old; }
void change(record *target, int by) { target->cells[${below(cells)}] ^= by; }`;

  const plain = [...globals, ...locals];
  random.variables = [
    ...plain,
    ...fields.map(({ text, type }) => anyValueOf(`${random.pick(['own.', 'held->'])}${text}`, type)),
    anyValueOf(`held->cells[${below(cells)}]`, cell),
    anyValueOf('own.flags', typeNamed('int')),
  ];
  const target = () => random.pick(random.variables).text;
  const assignment = (name = target()) => `${name} = ${value()};\nshow(${name});`;

  const STATEMENTS: (() => string)[] = [
    assignment,
    assignment,
    () => `show(${value(4)});`,
    () => `${target()} ${random.pick(['^=', '|=', '&='])} ${value()};`,
    () => `if (${random.condition()}) {\n${assignment()}\n} else {\n${assignment()}\n}`,
    () => `for (${anyType()} i = 0; i < 3; i++) {\n${assignment()}\n}`,
    () =>
      `switch (${random.index(3)}) {\ncase 0: ${assignment()} break;\ncase 1: LOOK(view); break;\ndefault: show(7);\n}`,
    () => `show(50 + rand() % 9 - rand() % 9);\nLOOK(view);\nshow((long)(view[${below(11)}][${below(11)}] * 1e9));`,
    () => `own = changed(*held, ${value()});\nchange(held, ${value(1)});\nSWAP(record, own, *held);`,
    () => `record copy;\nmemcpy(&copy, &own, sizeof copy);\nshow(copy.field1 + sizeof(record));`,
    () => `${anyType()} list[] = {${times(4, () => value(1, false))}};\nshow(list[${random.index('LENGTH(list)')}]);`,
    () => {
      const type = anyType();
      return `size_t count = 1 + ${random.index(9)};
${type} *items = ${random.pick([`malloc(count * sizeof(${type}))`, 'calloc(count, sizeof *items)'])};
for (size_t i = 0; i < count; i++) items[i] = ${value(2)};
items = realloc(items, 2 * count * sizeof items[0]);
memset(items + count, 1, count * sizeof(${type}));
show(items[${random.index('(2 * count)')}]);
free(items);`;
    },
    () => {
      const type = anyType();
      return `${type} **rows = malloc(3 * ${random.pick([`sizeof(${type} *)`, 'sizeof *rows', 'sizeof(rows[0])'])});
for (int i = 0; i < 3; i++) rows[i] = calloc(4, sizeof(${type}));
rows[${below(3)}][${random.index(4, false)}] = ${value(2)};
for (int i = 0; i < 3; i++) { show(rows[i][${below(4)}]); free(rows[i]); }
free(rows);`;
    },
    () => `struct node *head = NULL;
for (int i = 0; i < 2; i++) {
  struct node *added = malloc(sizeof(struct node));
  *added = (struct node){changed(own, ${value(2)}), head};
  head = added;
}
while (head) { struct node *next = head->next; show(head->value.field0); free(head); head = next; }`,
    () => `long list[6];
for (int i = 0; i < 6; i++) list[i] = ${value(2)};
qsort(list, LENGTH(list), sizeof(long), by_last_digit);
show(list[${below(6)}]);`,
    () => `char text[48];
long back = 0;
snprintf(text, sizeof text, "%ld %lx", (long)${value(2)}, (unsigned long)${value(2)});
sscanf(text, "%ld", &back);
show(back ^ strtoul(strchr(text, ' '), NULL, 16) ^ (strlen(text) - 40));`,
  ];
  // Each kind once, and then some more, in a random order.
  const chosen = [...STATEMENTS, ...times(12, () => random.pick(STATEMENTS))];
  const statements = times(chosen.length, () => `{\n${chosen.splice(below(chosen.length), 1)[0]()}\n}`);

  return `${HEAD}
${functions.join('\n')}
${record}
${declarations(globals)}

path_point find_highest_point() {
float view[VIEW_SIZE][VIEW_SIZE];
${declarations(locals)}
${plain.map(({ text }) => `${text} = random() * 4294967291 - ${below(2)} * (1L << 62);`).join('\n')}
record own = {rand(), 1}, *held = calloc(1, sizeof(record));
${statements.join('\n')}
${random.variables.map(({ text }) => `show(${text});`).join('\n')}
free(held);
return climb();
}
`;
}
