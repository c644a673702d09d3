/**
 * The assigns of each page, by name and then by format. `action-view check` fills it, and until
 * then any name and any assigns will do.
 *
 * @example
 * type ShowAssigns = Templates["posts/show"]["html"];
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Templates {}

/**
 * The names of each page's fragments. `action-view check` fills it, and until then any name will do.
 *
 * @example
 * type SearchFragment = Fragments["posts/search"];
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Fragments {}

/**
 * The assigns that every template may read without declaring them, besides `ReplyLocals`.
 *
 * @example
 * declare module "fastify-action-view" {
 *   interface SharedAssigns { siteName: string }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface SharedAssigns {}

/**
 * An app's helpers as members of `View`.
 *
 * @example
 * declare module "fastify-action-view" {
 *   interface View extends HelperMethods<typeof helpers> {}
 * }
 */
export type HelperMethods<Helpers> = { readonly [Name in keyof Helpers]: Helpers[Name] };

type PageName = keyof Templates & string;

type BaseName<Path> = Path extends `${string}/${infer Rest}` ? BaseName<Rest> : Path;

/** Whether a name is only known at run time, as `string` and `` `pages/${string}` `` are. */
type IsDynamic<Name extends string> = Record<never, never> extends Record<Name, true> ? true : false;

/**
 * The name if it may find a template, else the names that do. Without a slash, it depends on the controller.
 *
 * @example
 * const page = <Name extends string>(name: TemplateName<Name>) => name;
 */
export type TemplateName<Name extends string> = [PageName] extends [never]
  ? Name
  : Name extends PageName | `/${PageName}` | BaseName<PageName>
    ? Name
    : IsDynamic<Name> extends true
      ? Name
      : PageName;

/**
 * In a controller, a name without a slash is one of its own, even if the view folder has that name too.
 *
 * @example
 * type Checked = FullName<"posts/show">; // "posts/show", where "show" would give string
 */
export type FullName<Name> = Name extends `${string}/${string}` ? Name : string;

type InFormat<Page, Format> = [Format] extends [never]
  ? Page["html" extends keyof Page ? "html" & keyof Page : keyof Page]
  : [Format] extends [keyof Page]
    ? Page[Format]
    : InFormat<Page, never>;

/**
 * The fragment's name if the page may have it, else the names that the page has.
 *
 * @example
 * const name: FragmentName<"search", "results"> = "results";
 */
export type FragmentName<Name, Fragment extends string> = Name extends keyof Fragments
  ? [Fragment] extends [never]
    ? Fragments[Name]
    : Fragment extends Fragments[Name]
      ? Fragment | Fragments[Name]
      : IsDynamic<Fragment> extends true
        ? Fragment
        : Fragments[Name]
  : Fragment;

/**
 * The `fragment` option of a render, for a page whose fragments have these names.
 *
 * @example
 * const fragment: FragmentSelection<"results" | "count"> = ["results", "count"];
 */
export type FragmentSelection<Names> = Names | readonly Names[] | "htmx" | false | undefined;

type Flatten<Type> = { [Key in keyof Type]: Type[Key] } & {};

type WithOptional<Assigns, Names> = [keyof Assigns & Names] extends [never]
  ? Assigns
  : Flatten<Omit<Assigns, keyof Assigns & Names> & Partial<Pick<Assigns, keyof Assigns & Names>>>;

/** The names in an interface, without its index signature. */
type DeclaredNames<Type> = keyof { [Key in keyof Type as string extends Key ? never : Key]: true };

/** A page may be given more than it declares, for its layout and partials. */
type Open<Assigns> = Assigns & (Record<string, unknown> | object);

type Declared<Name, Format, Given> = Name extends PageName
  ? WithOptional<InFormat<Templates[Name], Format>, DeclaredNames<SharedAssigns> | DeclaredNames<Given>>
  : object;

type Arguments<Assigns, Options> =
  Record<never, never> extends Assigns
    ? [assigns?: Open<Assigns>, options?: Options]
    : [assigns: Open<Assigns>, options?: Options];

/**
 * What follows a template's name in a call. The assigns in `Given` come from elsewhere, and may be left out.
 *
 * @example
 * type ShowArguments = RenderArguments<"posts/show", "html", RenderOptions>;
 */
export type RenderArguments<Name, Format, Options, Given = unknown, Fragment extends string = string> = [
  PageName,
] extends [never]
  ? [assigns?: object, options?: Options]
  : Arguments<
      Declared<Name, Format, Given>,
      Options & {
        readonly format?: Format | undefined;
        readonly fragment?: FragmentSelection<FragmentName<Name, Fragment>>;
      }
    >;
