type DataKeys<Model> = Model extends object
  ? { [Key in keyof Model & string]: IsMethod<Model[Key]> extends true ? never : Key }[keyof Model & string]
  : never;

type IsMethod<Value> = unknown extends Value
  ? false
  : [Value] extends [(...args: never[]) => unknown]
    ? true
    : false;

/**
 * The name of one of a model's fields. It is any string if the model's type is not known.
 *
 * @example
 * const shown: FieldName<Post>[] = ["title", "body"];
 */
export type FieldName<Model> = unknown extends Model
  ? string
  : [DataKeys<Model>] extends [never]
    ? string
    : DataKeys<Model>;

/**
 * The model that `fieldsFor` gives its block for a value: the value itself, or each item of an array.
 *
 * @example
 * type Comment = NestedModel<Post["comments"]>;
 */
export type NestedModel<Value> = unknown extends Value
  ? unknown
  : NonNullable<Value> extends ReadonlyMap<unknown, infer Entry>
    ? Record<string, Entry>
    : NonNullable<Value> extends Iterable<infer Item>
      ? Item
      : NonNullable<Value>;

/**
 * The type of a model's field, or `unknown` if the model does not declare it.
 *
 * @example
 * type Title = FieldValue<Post, "title">;
 */
export type FieldValue<Model, Name> = Name extends keyof NonNullable<Model>
  ? NonNullable<Model>[Name]
  : unknown;
