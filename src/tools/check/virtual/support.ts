/**
 * The module that modules import as `$$`. It is text, so that "fastify-action-view" in it is the copy
 * that the app resolves and augments, whichever copy runs the check.
 */
export const SUPPORT = `/// <reference lib="es2023" />
import type { BuiltInHelpers, PartialOptions, Rendered, ReplyLocals, RouteHelpers, SharedAssigns, Slot, View } from "fastify-action-view";

type Named<T> = { [K in keyof T as {} extends Record<K, 1> ? never : K]: T[K] };
type Flatten<T> = { [K in keyof T]: T[K] } & {};
export type Shared = Named<ReplyLocals> & Named<SharedAssigns>;
export type Open = { [name: string]: any };

// A fallback helper is no member of View, so that the app can declare a helper of the same name.
type Fallback = Exclude<keyof BuiltInHelpers, keyof View>;

// Pages answer requests, so a template may read these two without "?.". In a helper they stay optional.
type InRequest = View & { readonly request: NonNullable<View["request"]>; readonly reply: NonNullable<View["reply"]> };
type FullView = [Fallback] extends [never] ? InRequest : InRequest & Pick<BuiltInHelpers, Fallback>;

// A server has no window, so the DOM's "name" and "event" must not hide a typo.
type Globals = typeof globalThis;
type WindowNames = Globals extends { Window: { prototype: infer W } } ? keyof W : never;
type AppGlobal<N> = N extends WindowNames ? never : N extends keyof Globals
  ? [WindowNames] extends [never] ? N : Globals[N] extends { prototype: object } ? never : N
  : never;

export type Data<N, Else = any> = N extends keyof Shared ? Shared[N] : Else;
export type Value<N, Global = AppGlobal<N>> = Data<N,
  N extends keyof FullView ? FullView[N] : N extends "view" ? FullView : N extends Global & keyof Globals ? Globals[N] : any>;

export declare const view: FullView;
export declare const open: Open;
export declare const options: Required<PartialOptions>;
export declare function names<N>(): Shared & FullView & { view: FullView } & Record<AppGlobal<N> & string, unknown>;
export declare function callee<N extends string, T, Own = FullView>(name: N, data: T, own?: Own):
  N extends keyof RouteHelpers ? RouteHelpers
  : N extends keyof View ? (View[N] extends Function ? View : T)
  : N extends Exclude<Fallback, keyof Shared> ? Own : T;

interface Unprintable { unprintable: true }
export declare function print<const T>(value: T):
  0 extends 1 & T ? Open : [Extract<T, Function>] extends [never] ? Printed<Awaited<T>> : Unprintable;

// The findings read their verdict from the name of the type on which a probe's member is missing.
interface PrintsObject { object: true }
interface PrintsFalse { false: true }
interface PrintsZero { zero: true }
type Scalar = string | number | bigint | boolean | symbol | null | undefined | void;
type OwnKeys<T> = keyof Named<T>;
type LacksText<T, Depth extends 0[] = []> = 0 extends 1 & T ? never
  : T extends Scalar | Rendered | Error | RegExp | Function ? never
  : Depth["length"] extends 4 ? never
  : T extends PromiseLike<infer Item> ? LacksText<Item, [...Depth, 0]>
  : T extends readonly (infer Item)[] ? LacksText<Item, [...Depth, 0]>
  : [Extract<OwnKeys<T>, "toString" | typeof Symbol.toPrimitive>] extends [never]
    ? T extends Iterable<infer Item> | AsyncIterable<infer Item> ? LacksText<Item, [...Depth, 0]>
      : [keyof T] extends [never] ? never : true
    : never;
type Printed<T> = unknown extends T ? Open : true extends LacksText<T> ? PrintsObject
  : [T] extends [false] ? Open : false extends T ? (true extends T ? Open : PrintsFalse)
  : 0 extends T ? ([Extract<Exclude<T, 0>, number>] extends [never] ? ([T] extends [0] ? Open : PrintsZero) : Open) : Open;

interface Lost { lost: true }
type IsMarkup<T> = 0 extends 1 & T ? never : T extends Rendered ? true : never;
type HasMarkup<T> = 0 extends 1 & T ? never : T extends readonly (infer Item)[] ? IsMarkup<Awaited<Item>> : IsMarkup<T>;
export declare function drop<T>(value: T): true extends HasMarkup<Awaited<T>> ? Lost : Open;

interface Stringified { stringified: true }
type Present<T> = Exclude<T, null | undefined | false | "">;
type AllMarkup<T> = 0 extends 1 & T ? false : [T] extends [never] ? false : [T] extends [Rendered] ? true : false;
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;
export declare function inString<T>(value: T): AllMarkup<Present<ItemOf<T>>> extends true ? Stringified : { kept: T };

interface Unset { unset: true }
interface Helper { helper: true }
export declare function meaning<N>(): N extends keyof Shared ? ({} extends Pick<Shared, N> ? Unset : Open)
  : N extends keyof FullView ? (0 extends 1 & FullView[N] ? Open : FullView[N] extends Function ? Helper : Open) : Open;
export declare function unshared<N>(): N extends keyof Shared ? {} : Open;

interface Keyed<T> { record: T }
interface Keyless<T> { record: T }
interface NoOptions { options: false }
type KeyNames<Field> = "toParam" | "toString" | (Field extends "id" ? \`\${string}\${"id" | "Id" | "ID"}\` | "key" | "slug" : Field);
export declare function after<T>(probes: unknown[], value: T): T;
export declare function asRecord<T, Field extends string>(value: T, field: Field): unknown extends T ? Open
  : [T] extends [Scalar | readonly unknown[]] ? Open : string extends keyof T ? Open : [keyof NonNullable<T>] extends [never] ? Open
  : [Extract<keyof NonNullable<T>, KeyNames<Field>>] extends [never] ? Keyless<NonNullable<T>> : Keyed<NonNullable<T>>;
export declare function asOptions<T, Name extends string>(value: T, names: Name[]): unknown extends T ? Open
  : [T] extends [Scalar] ? Open : [Exclude<OwnKeys<T>, Name>] extends [never] ? Open : NoOptions;

export type Assigns<T, Given> = Needing<T, Exclude<keyof T, keyof Shared | Given>>;
type NoAssigns = void | null | { readonly sent: boolean };
export declare function respond<T>(value: T | NoAssigns | PromiseLike<T | NoAssigns>): any;

export declare function block(block: (...args: any[]) => unknown): (...args: any[]) => unknown;
export type AnySlot = Slot<any[]>;
type OwnSlot = (Shared & View) extends { slot?: infer Own } ? "slot" extends keyof (Shared & View) ? Own : never : never;
export declare const slot: [OwnSlot] extends [never] ? (name: string, content: AnySlot | object | boolean | null | undefined) => undefined : OwnSlot;
export declare function fitSlot<T>(value: [OwnSlot] extends [never] ? T : any): any;
export declare function yieldTo<Args extends readonly unknown[] = any[]>(block: Slot<Args> | null | undefined):
  (...args: Args) => ReturnType<View["yield"]>;
export declare function fit<T>(value: T): any;
export declare function keep<T>(): <Value extends T>(value: Value) => Value;
export declare function returnOf<T>(locals: (...args: never) => T): T;
export type DataOf<M> = M extends { default: (builder: never, data: infer D, view: never) => unknown } ? NonNullable<D> : Open;
export type Local<T, N> = N extends keyof T ? T[N] : unknown;
export type Without<T, N> = { [K in keyof T as K extends N ? never : K]: T[K] } & {};
export type Needing<T, N> = Flatten<Partial<T> & Pick<T, keyof T & N>>;
export type OrNothing<T> = {} extends T ? T | Function | undefined : T;
type Items<T> = readonly T[] | Iterable<T> | AsyncIterable<T> | null | undefined;
export type CollectionOf<T> = Items<T> | PromiseLike<Items<T>>;
`;

/**
 * tsc checks no types once it finds a fault in the options or in any file's syntax. The error in the
 * second line shows that it did check them.
 */
export const CANARY = `import type { View } from "fastify-action-view";
export const checked: never = true;
`;

export const CANARY_LINES = { import: 1, checked: 2 } as const;
