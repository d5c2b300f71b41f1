export interface ActionOptions {
  /**
   * Milliseconds for the checks and the change. After it no further step starts.
   * @default 30000
   */
  timeout?: number;
  /** Aborting rejects at once with the signal's reason. A step that has started may still take effect. */
  signal?: AbortSignal;
}

export interface EjectOptions extends ActionOptions {
  /**
   * `medium` ejects a card or disc and leaves the drive. `device` removes the whole device, with all its slots. By
   * default a reader or optical drive gives up its medium, and anything else is removed. A card in a built-in SD
   * slot is a device of its own, and is removed either way.
   */
  what?: 'medium' | 'device';
}
