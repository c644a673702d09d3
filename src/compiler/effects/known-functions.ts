// What JavaScript's own functions and methods do to the values that they are given, by name.

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The methods that change the object that they are called on. */
export const MUTATORS = words("push unshift pop shift splice sort reverse add set delete clear");

/** The methods that change nothing themselves, but pass the contents of their object to a callback. */
export const ITERATORS = words(`
  forEach map flatMap filter find findIndex findLast findLastIndex some every reduce reduceRight toSorted
  from fromAsync groupBy then catch finally
`);

/** The methods that give one of the values which their object holds. */
export const PICKERS = words("at get find findLast pop shift");

const READERS = words(`
  at concat entries flat get getAll has includes indexOf join keys lastIndexOf slice toReversed toSpliced values with
  charAt charCodeAt codePointAt endsWith localeCompare match matchAll normalize padEnd padStart repeat replace
  replaceAll search split startsWith substr substring test trim trimEnd trimStart
  toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase toFixed toPrecision toString toJSON valueOf
  toISOString toUTCString toDateString toTimeString toLocaleString toLocaleDateString toLocaleTimeString
  getTime getFullYear getMonth getDate getDay getHours getMinutes getSeconds getUTCFullYear getUTCMonth getUTCDate
  format formatRange formatToParts abs ceil floor max min pow round sign sqrt trunc
  stringify parse fromEntries hasOwn hasOwnProperty is isArray isFinite isInteger isNaN of
  all allSettled any race resolve log
  Array BigInt Boolean Date Error Map Number RegExp Set String URL URLSearchParams
  parseFloat parseInt encodeURI encodeURIComponent decodeURI decodeURIComponent structuredClone
`);

/** Whether the standard function of this name leaves its object and its arguments as they are. */
export function onlyReads(name: string): boolean {
  return READERS.has(name) || ITERATORS.has(name);
}
