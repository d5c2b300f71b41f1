// The imports that the build makes up.

declare module '*?raw' {
  const text: string;
  export default text;
}

declare module 'generated:validator' {
  export default function createValidator(): import('ajv').ValidateFunction;
}
