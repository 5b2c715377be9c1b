import { types } from 'node:util';
import type { Variable } from '../../solver';

/** A variable of a solver that has been loaded. A constant has no `set`. */
export interface LiveVariable extends Variable {
  get(): unknown;
  set?(value: unknown): void;
}

/** Equality across two loads of a solver, whose functions and classes are never the same objects. */
export function holdsSameData(first: unknown, second: unknown): boolean {
  const pairs: [unknown, unknown][] = [[first, second]];
  const seen = new Set<object>();
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (seen.has(a)) continue;
    seen.add(a);
    const [partsOfA, partsOfB] = [partsOf(a), partsOf(b)];
    if (partsOfA.length !== partsOfB.length) return false;
    for (let i = 0; i < partsOfA.length; i++) {
      if (!Object.is(partsOfA[i], partsOfB[i])) pairs.push([partsOfA[i], partsOfB[i]]);
    }
  }
  return true;
}

/** Gives a variable a value. Where it is a constant, the object that it holds is given that value's contents. */
export function restore(variable: LiveVariable, value: unknown): void {
  const target = variable.get();
  if (variable.set) return variable.set(value);
  if (!isObject(target) || !isObject(value)) return;
  if (types.isMap(target) && types.isMap(value)) {
    target.clear();
    value.forEach((item, key) => target.set(key, item));
  } else if (types.isSet(target) && types.isSet(value)) {
    target.clear();
    value.forEach((item) => target.add(item));
  } else {
    if (Array.isArray(target)) Reflect.set(target, 'length', (value as unknown[]).length);
    for (const key of Object.keys(target)) if (!(key in value)) Reflect.deleteProperty(target, key);
    for (const [key, item] of Object.entries(value)) Reflect.set(target, key, item);
  }
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function partsOf(value: object): ArrayLike<unknown> {
  if (Array.isArray(value) || types.isTypedArray(value)) return value;
  if (types.isMap(value) || types.isSet(value)) return [...value];
  // Reading descriptors runs none of the solver's getters.
  return Object.keys(value).flatMap((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value]);
}
