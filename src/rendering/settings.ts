/** The options of an engine that templates and helpers go by. Each family of helpers adds its own. */
export interface RenderSettings {
  /**
   * Names the model of a record that has no class to name it, such as a database row.
   * Return `undefined` to go by the class.
   */
  modelName?(record: object): string | undefined;
}
