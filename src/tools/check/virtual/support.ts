/**
 * The module that modules import as `$$`. It is text, so that "fastify-action-view" in it is the copy
 * that the app resolves and augments, whichever copy runs the check.
 */
export const SUPPORT = `/// <reference lib="es2023" />
import type { BuiltInHelpers, PartialOptions, ReplyLocals, RouteHelpers, SharedAssigns, Slot, View } from "fastify-action-view";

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
export declare function print<T>(value: T):
  0 extends 1 & T ? Open : [Extract<T, Function>] extends [never] ? Open : Unprintable;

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
