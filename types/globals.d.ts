// The names that the public types use, for a program that has neither @types/node nor the DOM's types.
// Where it has them, these empty declarations merge with the real ones.
/* eslint-disable @typescript-eslint/no-empty-object-type */
/// <reference lib="es2020" />

interface AbortSignal {}
interface AsyncDisposable {}
interface URL {}
