import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Helpers } from "../../helpers/view.ts";
import type { Catalog } from "../../lookup/catalog.ts";
import { snakeCase } from "../../support/inflection.ts";

/**
 * A layout's name, `false` for none, or `undefined` for the one that goes by the controller's name.
 *
 * @example
 * const layout: LayoutName = "admin";
 */
export type LayoutName = string | false | undefined;

/**
 * A controller's layout, or a function that chooses it for each request.
 *
 * @example
 * const choice: LayoutChoice = (controller: PostsController) => (controller.params.bare ? false : "posts");
 */
export type LayoutChoice = LayoutName | ((controller: never) => LayoutName | null);

/**
 * What `static layout` may be in a controller.
 *
 * @example
 * static layout: ControllerLayout = { name: "print", only: ["show"] };
 */
export type ControllerLayout =
  | LayoutChoice
  | { readonly name: LayoutChoice; readonly only?: readonly string[]; readonly except?: readonly string[] };

/**
 * A subclass of `Controller`, as far as it can be read without a request.
 *
 * @example
 * const controllers: ControllerClass[] = [PostsController, CommentsController];
 */
export interface ControllerClass {
  new (...args: never[]): object;
  readonly prototype: object;
  readonly name: string;
  readonly path?: string | undefined;
  readonly layout?: ControllerLayout;
  readonly helpers?: Helpers | undefined;
}

/** A class and its ancestors, nearest first, short of `Controller` itself. */
function lineageOf(controller: ControllerClass): ControllerClass[] {
  const parent: ControllerClass = Object.getPrototypeOf(controller);
  return (parent as unknown) === Function.prototype ? [] : [controller, ...lineageOf(parent)];
}

/** The view folders of a class and its ancestors, nearest first: `old_posts` for `OldPostsController`. */
export function foldersOf(controller: ControllerClass): string[] {
  const folders = lineageOf(controller).map((each) => {
    // Bundlers put an underscore before the name of a class that refers to itself, and a number after a duplicate.
    if (!Object.hasOwn(each, "path") || each.path === undefined)
      return snakeCase(each.name.replace(/^_+|Controller\d*$/g, ""));
    if (typeof each.path === "string") return each.path.replace(/^\/|\/$/g, "");
    throw invalidArgument(
      `${each.name}.path must be a folder such as "admin/posts", but is ${describe(each.path)}.`,
    );
  });
  return [...new Set(folders)].filter(Boolean);
}

/** The `static helpers` of a class and its ancestors. The objects that hold the assigns. A later object overrides an earlier one. */
export function helpersOf(controller: ControllerClass): Helpers[] {
  return lineageOf(controller)
    .flatMap((each) => (Object.hasOwn(each, "helpers") && each.helpers ? [each.helpers] : []))
    .reverse();
}

/**
 * What a class declares as the layout of an action. A function needs the controller to tell. Where a
 * function gives nothing, or `only` or `except` leave the action out, the parent's declaration holds.
 */
export function declaredLayoutOf(controller: ControllerClass, action: string): LayoutChoice {
  if (controller.layout === undefined || controller.layout === null) return undefined;
  const inherited = (): LayoutChoice =>
    declaredLayoutOf(Object.getPrototypeOf(declarerOf(controller)), action);
  const choice = choiceFor(controller, action);
  if (typeof choice !== "function") return choice ?? inherited();
  const resolve = (next: LayoutChoice, instance: never): LayoutName | null =>
    typeof next === "function" ? next(instance) : next;
  return (instance) => choice(instance) ?? resolve(inherited(), instance);
}

/** The class, or its nearest ancestor, that has a `static layout` of its own. */
function declarerOf(controller: ControllerClass): ControllerClass {
  return Object.hasOwn(controller, "layout") ? controller : declarerOf(Object.getPrototypeOf(controller));
}

function choiceFor({ layout, name }: ControllerClass, action: string): LayoutChoice {
  if (typeof layout !== "object" || layout === null) return layout ?? undefined;
  const { name: choice, only, except, ...unknown } = layout;
  if (!("name" in layout) || Object.keys(unknown).length > 0)
    throw invalidArgument(`${name}.layout takes name, only and except, but is ${describe(layout)}.`);
  const applies = [only ?? action].flat().includes(action) && ![except].flat().includes(action);
  return applies ? choice : undefined;
}

/** Whether a class or an ancestor short of `Controller` has a method of this name. */
export function hasAction(controller: ControllerClass, action: string): boolean {
  const methodIn = ({ prototype }: ControllerClass): unknown =>
    Object.getOwnPropertyDescriptor(prototype, action)?.value;
  return (
    action !== "constructor" && lineageOf(controller).some((each) => typeof methodIn(each) === "function")
  );
}

/** The name of an action's own template, if some folder has it: `mark_read` or `markRead` for `markRead`. */
export function templateOfAction(
  action: string,
  folders: readonly string[],
  catalog: Catalog,
): string | undefined {
  return [action, snakeCase(action)].find((name) =>
    folders.some((folder) => catalog.all(`${folder}/${name}`).length > 0),
  );
}
