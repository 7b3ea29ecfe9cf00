// What an OpenDocument's styles say of the meaning of its sheets and cells.
import type { XmlHandlers } from "./zip.ts";

export class OdsStyles {
  readonly #hidden = new Set<string | undefined>();
  /** The number formats that write a minus after a negative number. Their + is a sign too. */
  readonly #signed = new Set<string | undefined>();
  readonly #formats = new Map<string | undefined, string | undefined>();
  #name?: string;
  #format: { name?: string; digits: boolean } | undefined;

  readonly handlers: Required<XmlHandlers> = {
    open: (name, attribute) => {
      if (name === "style") {
        this.#name = attribute("style:name");
        const inherited = this.#formats.get(attribute("style:parent-style-name"));
        this.#formats.set(this.#name, attribute("style:data-style-name") ?? inherited);
      } else if (name === "table-properties" && attribute("table:display") === "false") this.#hidden.add(this.#name);
      else if (name === "number-style") this.#format = { name: attribute("style:name"), digits: false };
      else if (name === "number" && this.#format) this.#format.digits = true;
    },
    text: (text) => {
      if (this.#format?.digits && /[-−]/.test(text)) this.#signed.add(this.#format.name);
    },
    close: (name) => {
      if (name === "number-style") this.#format = undefined;
    },
  };

  hidesSheet(style?: string): boolean {
    return style !== undefined && this.#hidden.has(style);
  }

  get hasSigns(): boolean {
    return this.#signed.size > 0;
  }

  showsSign(style?: string): boolean {
    return style !== undefined && this.#signed.has(this.#formats.get(style) ?? "");
  }
}
