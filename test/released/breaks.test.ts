import { describe, expect, it } from 'vitest';
import { commandBreaks, type Direction, shapeBreaks, valueBreaks } from './breaks.js';

const text = { type: 'string' };
const object = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
const oneOf = (...values: unknown[]) => ({ ...text, enum: values });
const version = (number: number) => object({ version: { type: 'number', enum: [number] } }, 'version');

describe('a shape', () => {
  it.for<[Direction, object, object, string]>([
    ['input', object({ a: text }), object({}), 'x.a is gone'],
    ['input', object({ a: text }), object({ a: text }, 'a'), 'x.a is newly required'],
    ['input', object({}), object({ b: text }, 'b'), 'x.b is newly required'],
    ['input', oneOf('a', 'b'), oneOf('a'), 'x has lost "b"'],
    ['input', text, oneOf('a'), 'x now takes only ["a"]'],
    ['input', { type: 'number' }, { type: 'integer' }, 'x was of type number, and is integer'],
    ['input', { ...text, maxLength: 9 }, { ...text, maxLength: 8 }, 'x has a tighter maxLength'],
    ['input', text, { ...text, minLength: 1 }, 'x has a tighter minLength'],
    ['input', { ...text, default: 'a' }, { ...text, default: 'b' }, `x's default was "a", and is "b"`],
    ['input', { anyOf: [version(1), version(2)] }, version(2), 'x.version has lost 1'],
    ['output', object({ a: text }, 'a'), object({ a: text }), 'x.a may now be absent'],
    ['output', text, { anyOf: [text, { type: 'null' }] }, 'x may now be null'],
    ['output', { ...text, format: 'date-time' }, text, 'x has another format'],
    ['output', { type: 'array', items: object({ a: text }) }, { type: 'array', items: object({}) }, 'x[].a is gone'],
  ])('breaks as an %s: %$', ([direction, released, today, complaint]) => {
    expect(shapeBreaks(released, today, direction, 'x')).toEqual([complaint]);
  });

  it.for<[Direction, object, object]>([
    ['input', object({ a: text }, 'a'), object({ a: text, b: text })],
    ['input', version(1), { anyOf: [version(2), version(1)] }],
    ['input', oneOf('a'), text],
    ['output', object({ a: oneOf('a') }), object({ a: oneOf('a', 'b'), b: text }, 'a', 'b')],
  ])('may grow as an %s: %$', ([direction, released, today]) => {
    expect(shapeBreaks(released, today, direction, 'x')).toEqual([]);
  });
});

it('lets an answer gain fields, and nothing else', () => {
  const released = { a: [{ b: 1 }], c: null, d: [1], e: 0 };
  expect(valueBreaks(released, { ...released, a: [{ b: 1, f: 2 }], g: 3 })).toEqual([]);
  expect(valueBreaks(released, { a: [{ b: 2 }], c: {}, d: [1, 2] })).toEqual([
    'a.0.b was 1, and is 2',
    'c was null, and is {}',
    'd had 1 items, and has 2',
    'e is gone',
  ]);
});

it('lets a command gain flags, choices and optional arguments, and nothing else', () => {
  const flag = (...choices: string[]) => ({ takesValue: true, choices });
  const released = { arguments: [], flags: { '--a': flag('x'), '--b': { takesValue: false } } };
  const grown = {
    arguments: [{ required: false }],
    flags: { ...released.flags, '--a': flag('x', 'y'), '--c': flag() },
  };
  expect(commandBreaks(released, grown, 'go')).toEqual([]);
  expect(commandBreaks(released, { arguments: [{ required: true }], flags: { '--a': flag('y') } }, 'go')).toEqual([
    'go --a has lost "x"',
    'go --b is gone',
    'go argument 1 is newly required',
  ]);
});
