/** Code that is left out of the first bundle. Markup that reads `current` updates once it has loaded. */
export class LazyModule<Module> {
  current = $state.raw<Module>();
  readonly #importer: () => Promise<Module>;

  constructor(importer: () => Promise<Module>) {
    this.#importer = importer;
  }

  async load(): Promise<Module> {
    return (this.current ??= await this.#importer());
  }
}
